// A plan of bus lines, as design, evaluate, sweep and select all show it.
import { nameOf, result } from '../data.js';
import { loadsLayer, transfersLayer, transfersOf, unservedLayer } from '../map/overlays.js';
import { card } from '../parts/dom.js';
import { brief, count, fixed, number, percent, whole } from '../parts/format.js';
import { grouped, largest, sum } from '../parts/numbers.js';
import { BLUE, RED } from '../parts/palette.js';
import { bar, table } from '../parts/table.js';
import { fullStopsCard, fullStopsLayer, fullStopsSentence } from './full-stops.js';
import { linesOf } from './plans.js';

const BUSIEST = 8, LONG_AMOUNT = 1e8, SAVING_UNIT = 'an hour';

export const isPriced = plan => plan.metrics?.cost != null;

/** @returns {import('../parts/frame.js').Answer} */
export function busAnswer(plan) {
  const today = plan === result.today ? undefined : result.today?.metrics;
  if (result.scenario.trips === 0) return { sentences: ['The scenario has no trips to judge the lines by.'] };
  return isPriced(plan) ? costAnswer(plan, today) : journeysAnswer(plan, today);
}

function journeysAnswer({ lines, metrics }, today) {
  const { averageTripTime, lowerBound, unreachable, d0, routeTime, fleet } = metrics;

  // With trips missing, the mean is over other trips than the bound is, and the two do not compare.
  const above = unreachable === 0 && lowerBound > 0 && averageTripTime > lowerBound
    && percent(100 * (averageTripTime / lowerBound - 1));
  return {
    sentences: [
      averageTripTime == null ? `No trip has a path on these ${count(lines.length, 'line')}.`
        : `With ${count(lines.length, 'line')}, the average trip takes ${fixed(averageTripTime, 2)} minutes, `
          + 'transfer penalties included.',
      unreachable === 0 && averageTripTime === lowerBound && 'No plan can be quicker.',
      above && `That is ${above} above the ${fixed(lowerBound, 2)} minutes it would take `
        + 'if everyone rode their quickest path with no change.',
      averageTripTime != null
        && `${percent(d0)} of trips need no transfer${unreachable > 0 ? `; ${percent(unreachable)} have no path` : ''}.`,
    ],
    figures: [
      { label: 'Average trip', value: fixed(averageTripTime, 2), unit: 'min',
        beside: `${today ? `today ${fixed(today.averageTripTime, 2)}, ` : ''}lower bound ${fixed(lowerBound, 2)}` },
      { label: 'No transfer', value: percent(d0), beside: today ? `today ${percent(today.d0)}` : 'of all trips' },
      { label: 'Trips served', value: percent(100 - unreachable),
        beside: today ? `today ${percent(100 - today.unreachable)}` : 'have a path' },
      { label: 'Route time', value: number(routeTime), unit: 'min',
        beside: today ? `today ${number(today.routeTime)}` : 'all lines, one way' },
      { label: 'Buses', value: number(fleet), beside: today ? `today ${number(today.fleet)}` : 'indicative' },
    ],
  };
}

function costAnswer(plan, today) {
  const { lines, metrics, unservedLimitBinds } = plan;
  const { cost, unserved, unservedTrips, fleet, directTrips, transferTrips, servedTripTime } = metrics;
  return {
    sentences: [
      `With ${count(lines.length, 'line')} and ${count(fleet, 'bus', 'buses')}, the network costs passengers, operator and city `
        + `${number(cost)} an hour, and leaves ${percent(unserved)} of trips unserved.`,
      unservedLimitBinds && 'The limit on unserved trips binds: part of the low cost comes from trips that are not carried.',
      fullStopsSentence(plan, SAVING_UNIT),
    ],
    figures: [
      { label: 'Cost an hour', value: cost < LONG_AMOUNT ? number(cost) : brief(cost),
        beside: today ? `today ${number(today.cost)}` : 'in the money of the unit costs' },
      { label: 'Unserved', value: percent(unserved),
        beside: today ? `today ${percent(today.unserved)}` : `${whole(unservedTrips)} trips an hour` },
      { label: 'Buses', value: number(fleet), beside: today ? `today ${number(today.fleet)}` : `on ${count(lines.length, 'line')}` },
      { label: 'Served trip', value: fixed(servedTripTime, 2), unit: 'min',
        beside: today ? `today ${fixed(today.servedTripTime, 2)}` : 'without waiting' },
      { label: 'Direct trips', value: whole(directTrips), beside: today ? `today ${whole(today.directTrips)}` : 'an hour' },
      { label: 'With one transfer', value: whole(transferTrips), beside: today ? `today ${whole(today.transferTrips)}` : 'an hour' },
    ],
  };
}

/** @returns {import('../map/map.js').Scene} */
export function busScene(plan) {
  const lines = linesOf(plan.lines);
  const loads = loadsLayer(linkLoads(lines), 'Passengers an hour, both ways');
  const unserved = isPriced(plan) ? 'Unserved trips' : 'Trips with no path or over two transfers';
  return {
    lines,
    loadUnit: 'Passengers an hour',
    under: [loads],
    over: [transfersLayer(plan), unservedLayer(plan, unserved), fullStopsLayer(plan, SAVING_UNIT)],
    columns: [
      { head: 'Stops', cell: line => number(line.stops.length) },
      { head: 'Minutes', cell: line => fixed(line.minutes, 0) },
      { head: 'Buses/h', cell: line => fixed(line.frequency, 1) },
      { head: 'Buses', cell: line => number(line.buses) },
      { head: 'Boardings', cell: line => whole(line.boardings) },
    ],
  };
}

function linkLoads(lines) {
  const sections = lines.flatMap(({ stops, loads }) => (loads?.forward ?? []).map((load, index) =>
    ({ from: stops[index], to: stops[index + 1], load: load + loads.backward[index] })));
  return [...grouped(sections, ({ from, to }) => JSON.stringify([from.id, to.id].sort())).values()]
    .map(same => ({ ...same[0], load: sum(same.map(section => section.load)) }));
}

export const busDetails = plan =>
  [fullStopsCard(plan, SAVING_UNIT), isPriced(plan) ? costCard(plan.metrics) : changesCard(plan.metrics), transfersCard(plan)];

function changesCard({ d0, d1, d2, dUn, unreachable }) {
  const rows = [['No transfer', d0], ['One', d1], ['Two', d2], ['More', Math.max(0, dUn - unreachable)], ['No path', unreachable]];
  return card('How often people change', null, table([
    { head: 'Transfers', kind: 'text', cell: ([name]) => name },
    { head: 'Share of trips', kind: 'bar', cell: ([, share], row) => bar(share, 100, percent(share), row < 3 ? BLUE : RED) },
  ], rows));
}

function costCard(metrics) {
  const rows = [
    ['Waiting', metrics.waitingCost], ['Riding', metrics.ridingCost], ['Bus distance', metrics.distanceCost],
    ['Bus hours', metrics.vehicleCost], ['Unserved trips', metrics.unservedCost],
  ];
  const most = largest(rows.map(([, cost]) => cost));
  return card('What the cost is made of', null, table([
    { head: 'Part', kind: 'text', cell: ([name]) => name },
    { head: 'Cost an hour', kind: 'bar', cell: ([, cost]) => bar(cost, most) },
  ], rows));
}

function transfersCard(plan) {
  const points = transfersOf(plan).slice(0, BUSIEST);
  const capacity = ({ capacity: limit, isFull }) => (limit == null ? 'no limit' : `${isFull ? 'full at ' : ''}${whole(limit)}`);
  return points.length > 0 && card('Busiest transfer points', null, table([
    { head: 'Stop', kind: 'text', cell: point => nameOf(point.stop) },
    { head: 'Transfers an hour', kind: 'bar',
      cell: point => bar(point.trips, points[0].trips, whole(point.trips), point.isFull ? RED : BLUE) },
    isPriced(plan) && { head: 'Capacity', cell: capacity },
  ].filter(Boolean), points));
}

/** The columns by which bus plans are compared. */
export const busColumns = plans => [
  ...(plans.some(isPriced)
    ? [
      { head: 'Cost', cell: plan => number(plan.metrics?.cost) },
      { head: 'Unserved', cell: plan => percent(plan.metrics?.unserved) },
      { head: 'Served min', cell: plan => fixed(plan.metrics?.servedTripTime, 2) },
      { head: 'No transfer', cell: plan => percent(plan.metrics?.directShare) },
    ]
    : [
      { head: 'Trip min', cell: plan => fixed(plan.metrics?.averageTripTime, 2) },
      { head: 'Route min', cell: plan => number(plan.metrics?.routeTime) },
      { head: 'Direct', cell: plan => percent(plan.metrics?.d0) },
    ]),
  { head: 'Buses', cell: plan => number(plan.metrics?.fleet) },
];
