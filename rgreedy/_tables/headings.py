"""What a column's name says, in a pandas frame and in a file alike."""

import re
import unicodedata

LATITUDE = r"(.* )?(decimal|intpt|geo)?(lat|latitud[eo]?|latitudine|breite|breitengrad)( .*)?"
LONGITUDE = (
    r"(.* )?(decimal|intpt|geo)?(lon|long|lng|longitud[eo]?|longitudine|länge|längengrad)( .*)?"
)
AXES = [
    rf"((coord|point|pos) )?({axis})( ?(coord|coordinate|pos|m|km))?"
    for axis in ("x|easting", "y|northing", "z")
]
ID = r"(.* )?(id|objectid|fid|geoid|code|zip|postcode|no|nr|number|index|unnamed)( .*)?"


def matches(pattern: str, name: object) -> bool:
    """Match a pattern against the words of a name: "stopLat_2020" is "stop lat 2020"."""
    spaced = re.sub("(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFC", str(name)))
    words = re.findall(r"[^\W\d_]+|\d+", spaced.casefold())
    return re.fullmatch(pattern, " ".join(words)) is not None
