"""The search for the worst small instances: its linear programs, and the climb over them."""
