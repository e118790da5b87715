#!/usr/bin/python3
"""Remakes proj-answers.tsv.gz: where PROJ (Debian: python3-pyproj) puts five points of some systems of each supported projection.

The systems are from IOGP's EPSG Geodetic Parameter Dataset. A row holds a projection's name, a system's code, the system as that code or
as Esri's or OGC's WKT, and its points as "x y longitude latitude" in WGS 84. PROJ's grids are hidden, as HpcTransit has none.
"""
import collections
import gzip
import math
import pathlib
import re
import tempfile
import warnings
from collections.abc import Iterator

import pyproj
from pyproj.database import query_crs_info
from pyproj.enums import PJType

METHODS = re.compile(
    r"(Transverse Mercator|Lambert Conic Conformal \((1SP|2SP|2SP Michigan)\)|Albers.*|Lambert Azimuthal Equal Area|Mercator.*|Popular.*"
    r"|Oblique Stereographic|Hotine.*|Krovak( \(North Orientated\))?|Cassini-Soldner|American Polyconic)$")
SYSTEMS_A_METHOD = 12

# National grids, and datums with shifts by region or of an unusual kind.
ALWAYS = {23700, 27700, 28992, 2056, 31467, 31370, 27572, 5514, 23030, 3003, 2100, 6204, 5170, 24047, 26717, 28406, 29193, 3338, 3832,
          3398}


def points(system: pyproj.CRS) -> Iterator[str]:
    own, area = system.geodetic_crs, system.area_of_use
    project, shift = (pyproj.Transformer.from_crs(own, target, always_xy=True) for target in (system, 4326))
    meridian = math.degrees(own.prime_meridian.longitude * own.prime_meridian.unit_conversion_factor)
    degrees = math.degrees(own.axis_info[0].unit_conversion_factor)
    for across, up in (0.5, 0.5), (0.2, 0.2), (0.8, 0.2), (0.2, 0.8), (0.8, 0.8):
        longitude = math.remainder(area.west + across * ((area.east - area.west) % 360 or 360), 360)
        latitude = area.south + up * (area.north - area.south)
        place = (longitude - meridian) / degrees, latitude / degrees
        shifted = shift.transform(*place)

        # Outside the regions of an old datum's shifts, PROJ makes none.
        if own.ellipsoid.semi_major_metre == 6378137 or math.dist(shifted, (longitude, latitude)) > 1e-7:
            yield "{:.3f} {:.3f} {:.8f} {:.8f}".format(*project.transform(*place), *shifted)


def rows() -> Iterator[str]:
    codes = collections.defaultdict(list)
    for system in query_crs_info("EPSG", PJType.PROJECTED_CRS):
        if METHODS.match(system.projection_method_name):
            codes[system.projection_method_name].append(int(system.code))
    for method, all_codes in sorted(codes.items()):
        for code in sorted({*sorted(all_codes)[::math.ceil(len(all_codes) / SYSTEMS_A_METHOD)], *ALWAYS.intersection(all_codes)}):
            system = pyproj.CRS.from_epsg(code)
            if {axis.direction for axis in system.axis_info} & {"west", "up"} and method != "Krovak":
                continue
            if found := ";".join(points(system)):
                forms = f"EPSG:{code}", system.to_wkt("WKT1_ESRI"), system.to_wkt("WKT1_GDAL")
                yield from (f"{method}\t{code}\t{text}\t{found}\n" for text in forms if text)


warnings.simplefilter("ignore")
with tempfile.TemporaryDirectory() as folder:
    (pathlib.Path(folder) / "proj.db").symlink_to(pathlib.Path(pyproj.datadir.get_data_dir()) / "proj.db")
    pyproj.datadir.set_data_dir(folder)
    credit = f"# Computed by PROJ {pyproj.proj_version_str} from IOGP's EPSG Geodetic Parameter Dataset.\n"
    pathlib.Path(__file__).with_name("proj-answers.tsv.gz").write_bytes(gzip.compress((credit + "".join(rows())).encode(), mtime=0))
