"""Forwarding for the first release's command. It is now ``python -m rgbook.worst.search``."""

from rgbook.worst.search import main

if __name__ == "__main__":
    main()
