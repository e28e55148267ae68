"""Forwarding for saved copies of the first release's chapters. The code is in rgbook."""

import sys

import rgbook.display
import rgbook.figures

sys.modules[__name__] = rgbook.figures
sys.modules[f"{__name__}.display"] = rgbook.display
