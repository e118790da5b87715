// Zones, as areas or as discs, shaded by a figure: in fifths, or in given classes.
import { geography, nameOf } from '../data.js';
import { svg, tooltip } from '../parts/dom.js';
import { isolated, number, whole } from '../parts/format.js';
import { quantile, smallest } from '../parts/numbers.js';
import { DENSITY_SHADES } from '../parts/palette.js';
import { pathOf, pointsOf } from './courses.js';
import { inMetres } from './ground.js';
import { distance } from './viewport.js';

const UNKNOWN = '#e4e4e0', MOST_SAMPLES = 200, LONE_RADIUS = 150;

/** The points that bound the zones. */
export const zoneExtent = () => geography.zones.flatMap(zone => (zone.at ? [zone.at] : zone.rings.flatMap(pointsOf)));

/** Discs of this radius just touch where zones are as close as is usual. */
function discRadius() {
  const points = geography.zones.map(zone => zone.at).filter(Boolean), step = Math.ceil(points.length / MOST_SAMPLES);
  const gaps = points.filter((_, index) => index % step === 0)
    .map(point => smallest(points.map(other => distance(point, other)).filter(gap => gap > 0))).filter(Number.isFinite);
  return gaps.length > 0 ? quantile(gaps, 0.5) / 2 : LONE_RADIUS;
}

const disc = ([x, y], r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

function fifthsOf(values, shades) {
  const fifths = values.length > 0 ? [0.2, 0.4, 0.6, 0.8].map(share => Number(quantile(values, share).toPrecision(2))) : [];
  const limits = [...new Set(fifths)].filter(limit => limit > 0);
  return [-Infinity, ...limits].map((from, shade) =>
    ({ from, fill: shades[shade], text: shade === 0 ? `under ${number(limits[0])}` : `from ${number(from)}` }));
}

/**
 * Of the layers made here, one shows at a time.
 * @param {(?number)[]} values by zone
 * @param {object} style
 * @param {string[]} [style.shades] for fifths
 * @param {{from: number, fill: string, text: string}[]} [style.classes] in their place, rising from minus infinity
 * @param {(value: number) => string} [style.describe] in place of the value and its unit
 * @returns {import('./map.js').Layer | false}
 */
export function zonesLayer(values, { name, title, unit, shades, classes, describe, opacity, edge, isOn = true }) {
  const known = values.filter(value => value != null);
  classes ??= fifthsOf(known, shades);
  describe ??= value => `${whole(value)} ${unit}`;
  const outline = (zone, value, radius) => svg('path', {
    class: 'zone',
    d: zone.at ? disc(zone.at, radius) : zone.rings.map(ring => `${pathOf(pointsOf(ring))}Z`).join(''),
    fill: value == null ? UNKNOWN : classes.findLast(({ from }) => value >= from).fill,
    stroke: zone.at && 'none',
  }, tooltip(`Zone ${isolated(nameOf(zone))}${value == null ? '' : `: ${describe(value)}`}`));
  function build() {
    const radius = discRadius();
    return svg('g', { stroke: edge, 'fill-opacity': opacity, 'fill-rule': 'evenodd' },
      geography.zones.map((zone, index) => outline(zone, values[index], radius)));
  }
  const legend = classes.length > 1 && { title, items: classes.map(({ fill, text }) => ({ fill, opacity, text })) };
  return geography.zones.length > 0 && { name: known.length > 0 ? name : 'Zones', isOn, isZones: true, draw: inMetres(build, 0.7), legend };
}

/** Zones are paler under a whole network of lines, which has to stand out. */
export const densityLayer = isPale => zonesLayer(geography.zones.map(zone => zone.density), {
  name: 'Density', title: 'People/km²', unit: 'people/km²', shades: DENSITY_SHADES,
  opacity: isPale ? 0.35 : 0.7, edge: isPale ? '#e9e2d2' : '#fff',
});
