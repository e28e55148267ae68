"""Forwarding for saved copies of the first release's chapter 6."""

from ._proofs.shells import measure_shells  # noqa: F401
