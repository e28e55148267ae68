"""Measure the quantities in the paper's proofs on a run."""
