"""How far the stored search went. A test compares this with the stored instances."""

SIZES = range(3, 21)  # the numbers of points that were searched, and that `worst_known` holds
SOLVED = range(3, 8)  # those for which the MILP was solved too, and found nothing worse
