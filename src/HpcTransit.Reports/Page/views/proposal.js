// A plan against today's service, from door to door: what it gains, what it changes, and who loses.
import { nameOf, result } from '../data.js';
import { card } from '../parts/dom.js';
import { count, fixed, number, percent, signed, whole } from '../parts/format.js';
import { RED, STATUS_COLOURS } from '../parts/palette.js';
import { badge, bar, table } from '../parts/table.js';
import { showsDropped, statusOf } from './door-to-door-map.js';
import { lostStopsSentence } from './lost-stops.js';
import { ofTrips, trip } from './trips.js';

const lessOrMore = gain => `${percent(Math.abs(gain))} ${gain < 0 ? 'more' : 'less'}`;
const isAtMeanTimes = ({ today, gainCountsFrom }) => gainCountsFrom < today.perceivedTime - 0.005;

function fateSentence(dropped, fate, words) {
  const routes = dropped.filter(route => route.fate === fate).length;
  return routes > 0 && `${count(routes, 'route is', 'routes are')} ${words}.`;
}

export const budgetFigure = ({ budget, budgetUsed }) => ({
  label: 'Budget used', value: fixed(budgetUsed, 1), unit: 'buses',
  beside: `of ${fixed(budget, 1)}${budgetUsed > budget + 1e-6 ? ': too many' : ''}`,
});

/** @returns {import('../parts/frame.js').Answer} */
export function proposalAnswer({ metrics, dropped, againstToday, accessCounts }) {
  const { today, statuses, gainAtEqualWeights } = againstToday;
  const counts = Object.entries(statuses).filter(([, lines]) => lines > 0).map(([status, lines]) => `${number(lines)} ${status}`);
  return {
    sentences: [
      `The mean ${trip} feels like ${fixed(metrics.perceivedTime, 1)} minutes from door to door, ${lessOrMore(metrics.gain)} than today.`,
      gainAtEqualWeights != null
        && `With walking and waiting counted as riding is${metrics.capacityGap == null ? '' : ', and no capacities'}, `
        + `it takes ${lessOrMore(gainAtEqualWeights)}; their weights favour few, frequent lines.`,
      `${percent(metrics.betterOff)} of ${trip}s are better off and ${percent(metrics.worseOff)} worse.`,
      counts.length > 0 && `Lines: ${counts.join(', ')}.`,
      fateSentence(dropped, 'merged', 'merged into other lines'),
      fateSentence(dropped, 'withdrawn', 'withdrawn'),
      lostStopsSentence(againstToday),
    ],
    figures: [
      { label: 'Perceived time', value: fixed(metrics.perceivedTime, 1), unit: 'min',
        beside: `today ${fixed(today.perceivedTime, 1)}`
          + (isAtMeanTimes(againstToday) ? `, or ${fixed(againstToday.gainCountsFrom, 1)} at mean running times` : '') },
      { label: 'Gain', value: `${signed(metrics.gain, 1)}\u00a0%`,
        beside: gainAtEqualWeights == null ? 'of today’s perceived time' : `${signed(gainAtEqualWeights, 1)}\u00a0% with weights of 1` },
      { label: 'Worse off', value: percent(metrics.worseOff), beside: `of ${trip}s, by over 5 min` },
      { label: 'Newly unserved', value: percent(metrics.newlyUnserved), beside: `${percent(metrics.unserved)} unserved in all` },
      metrics.access != null
        && { label: 'Access', value: whole(metrics.access), unit: accessCounts, beside: `today ${whole(today.access)}` },
      metrics.budget != null && budgetFigure(metrics),
    ],
  };
}

export function comparisonCard({ metrics, againstToday, accessCounts, accessMinutes }) {
  const { today, gainCountsFrom } = againstToday;
  const rows = [
    ['Perceived minutes', 'perceivedTime', 2], ['Walking, clock minutes', 'walkingTime', 2], ['Waiting, clock minutes', 'waitingTime', 2],
    ['Riding, clock minutes', 'ridingTime', 2], ['Transfers a trip', 'transfersPerTrip', 2], ['Trips unserved, %', 'unserved', 2],
    [`Access: ${accessCounts} within ${accessMinutes} min`, 'access', 0], ['Bus-hours an hour', 'busHours', 1], ['Buses', 'fleet', 0],
  ].filter(([, metric]) => metrics[metric] != null && today[metric] != null);
  const note = [
    metrics.perceivedTime != null && `Times are those of the mean ${trip}.`,
    isAtMeanTimes(againstToday)
      && `The gain counts from ${fixed(gainCountsFrom, 2)}: today’s routes at the mean running times that a proposal is given.`,
    result.today && result.command !== 'sweep' && 'Choose today’s service at the top of the page to see its own map and lines.',
  ];
  return card('Today against proposed', note.filter(Boolean).join(' '), table([
    { head: 'Figure', kind: 'text', cell: ([name]) => name },
    { head: 'Today', cell: ([, metric, digits]) => fixed(today[metric], digits) },
    { head: 'Proposed', cell: ([, metric, digits]) => fixed(metrics[metric], digits) },
    { head: 'Change', cell: ([, metric, digits]) => signed(metrics[metric] - today[metric], digits) },
  ], rows));
}

export function losersCard({ zones, againstToday }) {
  const rows = againstToday.losingZones.map(id => zones.find(zone => zone.id === id));
  const losers = zone => zone.trips * zone.worseOff / 100;
  const note = 'The zones where most trips start that lose over 5 perceived minutes. A zone’s mean may still gain.';
  return rows.length > 0 && card('Who loses', note, table([
    { head: result.study ? 'Zone' : 'Stop', kind: 'text', cell: nameOf },
    { head: ofTrips('Trips worse off'), kind: 'bar', cell: zone => bar(losers(zone), losers(rows[0]), whole(losers(zone)), RED) },
    { head: 'Share of its trips', cell: zone => percent(zone.worseOff) },
    { head: 'Mean change, min', cell: zone => signed(zone.change, 1) },
  ], rows));
}

export const statusColumns = [
  { head: 'Status', kind: 'text', cell: statusOf },
  { head: 'Headway today', cell: line => fixed(line.todayHeadway, 1) },
  { head: 'Headway', cell: line => fixed(line.headway, 1) },
  { head: 'Buses today', cell: line => number(line.todayBuses) },
  { head: 'Buses', cell: line => number(line.buses) },
];

export function droppedCard(plan, chooseLine) {
  const note = 'A route is merged if at least three quarters of its stops are still served, and otherwise withdrawn. '
    + 'Its headway, bus-hours and boardings are today’s.';
  return plan.dropped.length > 0 && card('Routes that go', note, table([
    { head: 'Route', kind: 'text', cell: route => badge(route.name ?? `${route.todayLine}`, STATUS_COLOURS.dropped) },
    { head: 'Fate', kind: 'text', cell: route => route.fate },
    { head: 'Most is on line', kind: 'text', cell: route => route.lineName ?? `${route.line ?? '–'}` },
    { head: 'Stops on that line', cell: route => percent(route.percentOnLine) },
    { head: 'Stops still served', cell: route => percent(route.percentServed) },
    { head: 'Headway', cell: route => fixed(route.headway, 1) },
    { head: 'Bus-hours', cell: route => fixed(route.busHours, 1) },
    plan.zones.length > 0 && { head: ofTrips('Boardings'), cell: route => whole(route.boardings) },
  ].filter(Boolean), plan.dropped, showsDropped(plan) && (row => chooseLine(plan.lines.length + row))), { wide: true });
}
