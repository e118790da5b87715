#!/bin/sh
# Remakes epsg.txt.gz: a code and its PROJ string on each line. The definitions are those of the EPSG Geodetic Parameter
# Dataset (IOGP), as the npm package epsg-index (ISC licence) lists them. Needs npm and Node.js.
set -eu
out="$(cd "$(dirname "$0")" && pwd)/epsg.txt.gz"
cd "$(mktemp -d)"
tar xzf "$(npm pack --silent epsg-index@2.0.0)" package/all.json
node -e '
// These datums are listed with a correction grid; a Helmert shift is good to a few metres.
const shifts = {
  OSGB36: "446.448,-125.157,542.06,0.15,0.247,0.842,-20.489", DHDN: "598.1,73.7,418.2,0.202,0.045,-2.455,6.7", NAD27: "-8,160,176",
};
for (const { code, name, proj4, wkt } of Object.values(require("./package/all.json"))) {
  if (!/^\+proj=(longlat|utm|tmerc|lcc|aea|laea|merc|sterea|somerc|cass|poly) /.test(proj4 ?? "")) continue;
  const shift = proj4.includes("+towgs84") ? null : shifts[name.split(/[ (]/)[0]] ?? /TOWGS84\[(.*?)\]/.exec(wkt ?? "")?.[1];
  const terms = proj4.split(" ").filter(term => !/^\+(no_defs|type|nadgrids|wktext|vunits|geoid)/.test(term));
  console.log(code, ...terms, ...(shift ? ["+towgs84=" + shift] : []));
}' | gzip -9n > "$out"
