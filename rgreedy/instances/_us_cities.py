"""Real places: cities of the United States."""

from importlib.resources import as_file, files

from .._spaces.base import Space
from .._tables.read_points import read_points


def us_cities() -> Space:
    """Return 843 cities of the contiguous United States, weighted by population.

    These are the places of 50,000 people or more, largest first, with great-circle distances in
    kilometres. Alaska and Hawaii are left out. So are entries whose people another entry also
    counts, such as Brooklyn beside New York City.

    The data is from GeoNames (https://www.geonames.org/), under the licence CC BY 4.0. The file
    ``rgreedy/instances/data/us_cities_licence.txt`` has the full credit and the changes made.

    Examples
    --------
    >>> cities = us_cities()
    >>> len(cities), cities.labels[0], int(cities.weights[0])
    (843, 'New York City, NY', 8804190)
    """
    with as_file(files(__package__) / "data" / "us_cities.csv") as path:
        return read_points(path, weights="population")
