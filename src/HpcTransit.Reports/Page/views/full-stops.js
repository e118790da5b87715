// The stops that have no room for another transfer, and what room for one more would save: a layer of the map, and a table.
import { nameOf, stopsById } from '../data.js';
import { card, svg, tooltip } from '../parts/dom.js';
import { count, isolated, number, signed, whole } from '../parts/format.js';
import { largest } from '../parts/numbers.js';
import { BLUE, INK, RED } from '../parts/palette.js';
import { bar, table } from '../parts/table.js';

const MOST_RANKED = 10;

// A station has no place of its own, and is shown at its first stop.
const fullStopsOf = plan => (plan.fullStops ?? []).map(full => ({ ...full, place: stopsById.get(full.stops[0]) }));
const labelOf = ({ stop, place }) => (stop === place.id ? nameOf(place) : `${nameOf(place)} (${stop})`);

export function fullStopsSentence(plan, unit) {
  const stops = fullStopsOf(plan), [best] = stops;
  return stops.length > 0 && `${count(stops.length, 'stop is', 'stops are')} full${best.saving > 0
    ? `; room for one more transfer would save most at stop ${isolated(labelOf(best))}: ${number(best.saving)} ${unit}` : ''}.`;
}

/** Numbers the stops where more room would save most, as the table does. */
export function fullStopsLayer(plan, unit) {
  const ranked = fullStopsOf(plan).filter(full => full.saving > 0).slice(0, MOST_RANKED);
  const items = [{ stroke: INK, round: true, text: '1 saves most' }];
  return ranked.length > 0 && {
    name: 'Stops to enlarge', isOn: true, isOnTop: true, legend: { title: 'Stops to enlarge', items },
    draw: view => ranked.map((full, index) => {
      const [x, y] = view.toScreen(full.place.at);
      return svg('g', { class: 'full-stop', transform: `translate(${x} ${y})` },
        svg('path', { d: 'M0 0l-7 -10a10 10 0 1 1 14 0z', fill: '#fff', stroke: INK, 'stroke-width': 2 }),
        svg('text', { y: -13, fill: INK, stroke: 'none', 'text-anchor': 'middle', 'font-size': 12, 'font-weight': 700 }, `${index + 1}`),
        tooltip(`${isolated(labelOf(full))}: one more transfer an hour saves ${number(full.saving)} ${unit}`));
    }).reverse(),
  };
}

export function fullStopsCard(plan, unit) {
  const stops = fullStopsOf(plan), most = largest(stops.map(full => Math.abs(full.saving)));
  const note = `What room for one more transfer an hour would save on the same lines.`
    + (stops.some(full => full.saving < 0) ? ' Below zero, the cost rises, as when a trip that was left behind is carried.' : '');
  const saving = full => bar(Math.abs(full.saving), most, number(full.saving).replace('-', '−'), full.saving < 0 ? RED : BLUE);
  return stops.length > 0 && card('Full stops', note, table([
    { head: 'Rank', cell: (_, index) => number(index + 1) },
    { head: 'Stop', kind: 'text', cell: labelOf },
    { head: 'Full at', cell: full => whole(full.capacity) },
    { head: `Saving, ${unit}`, kind: 'bar', cell: saving },
    stops.some(full => full.moreServed > 0) && { head: 'More trips served', cell: full => signed(full.moreServed, 2) },
  ].filter(Boolean), stops), { wide: true });
}
