#!/usr/bin/python3
"""Remakes epsg.txt.gz from PROJ (Debian: python3-pyproj), whose definitions are those of IOGP's EPSG Geodetic Parameter Dataset.

A line holds a key and its value:

    CODE         a PROJ string, whose +geog is the code of its geographic system
    ellps:NAME   the +a and +rf of one of PROJ's ellipsoids
    name:NAME    the code of the geographic system that this name of a system or datum means, in lower case, with no marks but +
    shifts:CODE  its Helmert shifts to WGS 84, in PROJ's order of choice: west,south,east,north,accuracy and seven terms each
"""
import collections
import gzip
import math
import pathlib
import re
import sqlite3
import warnings
from collections.abc import Iterator

import pyproj
from pyproj.transformer import TransformerGroup

SUPPORTED = re.compile(r"\+proj=(longlat|utm|tmerc|lcc|aea|laea|merc|sterea|somerc|omerc|krovak|cass|poly) ")
REPLACED = re.compile(r" \+(no_defs|type|nadgrids|wktext|towgs84|units|to_meter|pm)\b\S*")
HARMLESS_STEPS = {"pipeline", "axisswap", "unitconvert", "push", "pop", "cart", "noop", "longlat"}

# ETRS89 lies within a metre of WGS 84, and stands in where only a grid leads there.
WGS_84, ETRS_89 = 4326, 4258

warnings.simplefilter("ignore")
database = sqlite3.connect(pathlib.Path(pyproj.datadir.get_data_dir()) / "proj.db")


def helmert(pipeline: str) -> list[float] | None:
    """The sum of a pipeline's shifts, in the position vector convention; None if it needs more, such as a grid."""
    total = [0.0] * 7
    for step in pipeline.split(" step "):
        terms = dict(term.partition("=")[::2] for term in step.split())
        if terms.get("pm", "").startswith("0.00"):
            # Longitudes that were seconds off. A true prime meridian is the projection's to heed.
            total[5] += float(terms["pm"]) * (3600 if "inv" in terms else -3600)
        if terms.get("proj") in HARMLESS_STEPS:
            continue
        if terms.get("proj") not in ("helmert", "molobadekas"):
            return None
        x, y, z, rx, ry, rz, scale, px, py, pz = (float(terms.get(name, 0)) for name in "x y z rx ry rz s px py pz".split())
        if terms.get("convention") == "coordinate_frame":
            rx, ry, rz = -rx, -ry, -rz
        a, b, c = (math.radians(angle / 3600) for angle in (rx, ry, rz))
        size = 1 + scale / 1e6
        x, y, z = x + px - size * (px - c * py + b * pz), y + py - size * (c * px + py - a * pz), z + pz - size * (a * py - b * px + pz)
        total = [done + (-term if "inv" in terms else term) for done, term in zip(total, (x, y, z, rx, ry, rz, scale))]
    return total


def shifts(code: int, target: int) -> Iterator[str]:
    try:
        ways = TransformerGroup(code, target).transformers
    except pyproj.exceptions.ProjError:
        print(f"PROJ cannot list the shifts of EPSG:{code}.")
        return
    known = [each for each in ways if each.area_of_use and "Ballpark" not in each.description]
    for each in sorted(known, key=lambda each: ("- offshore" in each.area_of_use.name, each.accuracy < 0, each.accuracy)):
        if (terms := helmert(each.definition)) is not None:
            yield ",".join(f"{value + 0:.9g}" for value in (*each.area_of_use.bounds, max(0, each.accuracy), *terms))


def names() -> dict[str, int]:
    """An official name stands before Esri's, and that before any other. A datum means its first system."""
    meanings: dict[str, dict[int, dict[int, int]]] = collections.defaultdict(lambda: collections.defaultdict(dict))
    for code, datum, name, standing in database.execute("""
            WITH systems AS (SELECT * FROM geodetic_crs WHERE auth_name = 'EPSG' AND type = 'geographic 2D')
            SELECT code, datum_code, name, 0 + 3 * deprecated FROM systems
            UNION SELECT s.code, datum_code, d.name, 0 + 3 * s.deprecated
              FROM systems s JOIN geodetic_datum d ON d.auth_name = 'EPSG' AND d.code = datum_code
            UNION SELECT s.code, datum_code, alt_name, 2 - (source IS 'ESRI') + 3 * deprecated FROM systems s JOIN alias_name a
              ON a.auth_name = 'EPSG' AND a.code = CASE table_name WHEN 'geodetic_crs' THEN s.code WHEN 'geodetic_datum' THEN datum_code END
            ORDER BY 1""").fetchall():
        meanings[re.sub(r"^(gcs|d)_|[^a-z0-9+]", "", name.lower())][standing].setdefault(datum, code)
    best = {name: list(found[min(found)].values()) for name, found in meanings.items() if name}
    return {name: codes[0] for name, codes in best.items() if len(codes) == 1}


def lines() -> Iterator[str]:
    for name, shape in pyproj.get_ellps_map().items():
        radius = shape["a"]
        yield f"ellps:{name} +a={radius} +rf={shape.get('rf') or (radius / (radius - shape['b']) if radius != shape['b'] else 0)}"
    yield from (f"name:{name} {code}" for name, code in names().items())
    for code, base in database.execute("""
            SELECT code, geodetic_crs_code FROM projected_crs WHERE auth_name = 'EPSG'
            UNION SELECT code, code FROM geodetic_crs WHERE auth_name = 'EPSG' AND type = 'geographic 2D'""").fetchall():
        system = pyproj.CRS.from_epsg(code)
        if code == base and (found := " ".join(shifts(code, WGS_84)) or " ".join(shifts(code, ETRS_89))):
            yield f"shifts:{code} {found}"
        try:
            text = system.to_proj4() or ""
        except pyproj.exceptions.CRSError:
            continue
        meridian = math.degrees(system.prime_meridian.longitude * system.prime_meridian.unit_conversion_factor)
        unit = f" +to_meter={system.axis_info[0].unit_conversion_factor}" if system.is_projected else ""
        if SUPPORTED.match(text):
            yield f"{code} {REPLACED.sub('', text)}{unit}{f' +pm={meridian}' if meridian else ''} +geog={base}"


pathlib.Path(__file__).with_name("epsg.txt.gz").write_bytes(gzip.compress("".join(f"{line}\n" for line in lines()).encode(), mtime=0))
