"""Forwarding for saved copies of the first release's chapter 8."""

from rgbook.worst.programs import Program, worst_ratio  # noqa: F401
