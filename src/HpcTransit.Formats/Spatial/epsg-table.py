#!/usr/bin/env python3
"""Remakes epsg.txt.gz from PROJ (Debian: proj-bin), whose definitions are those of IOGP's EPSG Geodetic Parameter Dataset.

A line holds an EPSG code, or Esri's name for a geographic system, and then its PROJ string.
"""
import ctypes
import ctypes.util
import gzip
import math
import pathlib
import re
import sqlite3

SUPPORTED = re.compile(r"\+proj=(longlat|utm|tmerc|lcc|aea|laea|merc|sterea|somerc|cass|poly) ")
UNUSED = re.compile(r" \+(no_defs|type|nadgrids|wktext|towgs84)\S*")
ARC_SECONDS = {9104: 1, 9109: math.degrees(1e-6) * 3600}
COORDINATE_FRAME = 9607

proj = ctypes.CDLL(ctypes.util.find_library("proj"))
proj.proj_create.restype = ctypes.c_void_p
proj.proj_as_proj_string.restype = proj.proj_context_get_database_path.restype = ctypes.c_char_p
proj.proj_log_level(None, 0)
database = sqlite3.connect(proj.proj_context_get_database_path(None).decode())


def shifts_to_wgs84() -> dict[int, str]:
    """For each geographic system, the Helmert shift with the widest area of use, the most accurate among equals."""
    rows = database.execute("""
        SELECT source_crs_code, method_code, rotation_uom_code, tx, ty, tz, rx, ry, rz, scale_difference
        FROM helmert_transformation h
        JOIN usage u ON object_table_name = 'helmert_transformation' AND object_auth_name = 'EPSG' AND object_code = h.code
        JOIN extent e ON e.auth_name = u.extent_auth_name AND e.code = u.extent_code
        WHERE h.auth_name = 'EPSG' AND target_crs_code = 4326 AND NOT h.deprecated AND method_code IN (9603, 9606, 9607)
          AND (rotation_uom_code IS NULL OR rotation_uom_code IN (9104, 9109))
        ORDER BY round((north_lat - south_lat) * (east_lon - west_lon + 360 * (east_lon < west_lon))), accuracy DESC, h.code""")
    shifts = {}
    for system, method, unit, *terms in rows:
        turn = ARC_SECONDS.get(unit, 1) * (-1 if method == COORDINATE_FRAME else 1)
        values = [(term or 0) * (turn if 3 <= index < 6 else 1) + 0 for index, term in enumerate(terms)]
        shifts[system] = " +towgs84=" + ",".join(f"{value:.7g}" for value in values) if any(values) else ""
    return shifts


def lines():
    shifts = shifts_to_wgs84()
    for key, code, base in database.execute("""
            SELECT code, code, geodetic_crs_code FROM projected_crs WHERE auth_name = 'EPSG'
            UNION SELECT code, code, code FROM geodetic_crs WHERE auth_name = 'EPSG' AND type = 'geographic 2D'
            UNION SELECT alt_name, code, code FROM alias_name WHERE table_name = 'geodetic_crs' AND source = 'ESRI'""").fetchall():
        system = ctypes.c_void_p(proj.proj_create(None, f"EPSG:{code}".encode()))
        text = (proj.proj_as_proj_string(None, system, 1, None) or b"").decode()
        if SUPPORTED.match(text) and (key == code or shifts.get(base)):
            yield f"{key} {UNUSED.sub('', text)}{shifts.get(base, '')}\n"


pathlib.Path(__file__).with_name("epsg.txt.gz").write_bytes(gzip.compress("".join(lines()).encode(), mtime=0))
