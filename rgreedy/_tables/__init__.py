"""Files and frames in, CSV out. A reader follows the evidence, and asks where there is none."""
