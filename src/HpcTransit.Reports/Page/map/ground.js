// What lies under the lines: zones, streets, and the catchments of stations. It is built once, in metres, and only moved.
import { geography, nameOf } from '../data.js';
import { svg, tooltip } from '../parts/dom.js';
import { isolated, number, whole } from '../parts/format.js';
import { quantile } from '../parts/numbers.js';
import { BLUE, DENSITY_SHADES, INK } from '../parts/palette.js';
import { linkCourses, pathOf, pointsOf } from './courses.js';

const SKY = '#a9d8f5';

function inMetres(build, strokeWidth) {
  let group;
  return view => {
    group ??= build();
    group.setAttribute('transform', `translate(${view.x} ${view.y}) scale(${view.scale})`);
    group.setAttribute('stroke-width', strokeWidth / view.scale);
    return group;
  };
}

export function streetsLayer() {
  const courses = geography.streets.length > 0 ? geography.streets.map(pointsOf) : linkCourses;
  const build = () => svg('path', { d: courses.map(pathOf).join(''), stroke: '#c6c8c6', 'pointer-events': 'none' });
  return courses.length > 0
    && { name: 'Network', isOn: true, draw: inMetres(build, courses.length > 2000 ? 0.6 : 1.5) };
}

/** Zones in fifths by density. They are paler under a whole network of lines, which has to stand out. */
export function zonesLayer(isPale) {
  const densities = geography.zones.map(zone => zone.density).filter(density => density != null);
  const fifths = densities.length > 0 ? [0.2, 0.4, 0.6, 0.8].map(share => Number(quantile(densities, share).toPrecision(2))) : [];
  const limits = [...new Set(fifths)].filter(limit => limit > 0);
  const opacity = isPale ? 0.35 : 0.7;
  const outline = zone => svg('path', {
    class: 'zone',
    d: zone.rings.map(ring => `${pathOf(pointsOf(ring))}Z`).join(''),
    fill: zone.density == null ? '#e4e4e0' : DENSITY_SHADES[limits.filter(limit => zone.density >= limit).length],
  }, tooltip(`Zone ${isolated(nameOf(zone))}${zone.density == null ? '' : `: ${whole(zone.density)} people/km²`}`));
  const style = { stroke: isPale ? '#e9e2d2' : '#fff', 'fill-opacity': opacity, 'fill-rule': 'evenodd' };
  const build = () => svg('g', style, geography.zones.map(outline));
  const items = [0, ...limits].map((limit, shade) =>
    ({ fill: DENSITY_SHADES[shade], opacity, text: shade === 0 ? `under ${number(limits[0])}` : `from ${number(limit)}` }));
  return geography.zones.length > 0 && {
    name: densities.length > 0 ? 'Density' : 'Zones', isOn: true, draw: inMetres(build, 0.7),
    legend: limits.length > 0 && { title: 'People/km²', items },
  };
}

/** The rings of each station: circles, or diamonds where people walk along a grid. */
export function catchmentsLayer(stations, { rings, metric }) {
  const outline = ([x, y], r) => (metric === 'manhattan'
    ? `M${x - r} ${y}l${r} ${r}l${r} ${-r}l${-r} ${-r}z`
    : `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`);
  const shade = 0.9 / rings.length;
  const build = () => svg('g',
    { fill: SKY, 'fill-opacity': shade, stroke: BLUE, 'stroke-opacity': 0.7, 'pointer-events': 'none' },
    rings.map(ring => svg('path', { class: 'ring', d: stations.map(station => outline(station.at, ring.metres)).join('') })));
  const items = rings.map((ring, index) =>
    ({ fill: SKY, opacity: 1 - (1 - shade) ** (rings.length - index),
      text: `${number(ring.metres)} m counts ${number(ring.weight)}` }));
  return { name: 'Catchments', isOn: true, draw: inMetres(build, 0.6), legend: { title: 'Walk to a station', items } };
}

export const existingLayer = stations => stations.length > 0 && {
  name: 'Existing stations', isOn: true, legend: { title: 'Existing', items: [{ fill: INK, text: 'station' }] },
  draw: view => stations.map(station => {
    const [x, y] = view.toScreen(station.at);
    return svg('rect', { x: x - 4, y: y - 4, width: 8, height: 8, fill: INK, stroke: '#fff' }, tooltip(isolated(nameOf(station))));
  }),
};
