"""Reverse Greedy, its rivals, the exact optimum, and what they return."""
