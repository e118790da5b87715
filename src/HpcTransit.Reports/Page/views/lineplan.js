// lineplan: trains and loads by link, the fleets, and cost against direct passengers.
import { nameOfId, result, stopsById } from '../data.js';
import { loadsLayer } from '../map/overlays.js';
import { card } from '../parts/dom.js';
import { count, fixed, isolated, number, percent, whole } from '../parts/format.js';
import { largest, sum } from '../parts/numbers.js';
import { GREY } from '../parts/palette.js';
import { plot } from '../parts/plot.js';
import { bar, table } from '../parts/table.js';
import { HOW_TO_CHOOSE, linesOf, plansCard } from './plans.js';

const directShare = ({ directPassengers, passengers }) => percent(passengers > 0 ? 100 * directPassengers / passengers : 100);

// A line that several fleets run stands once for each.
const lineCount = lines => new Set(lines.map(line => line.name)).size;

export const lineplan = () => ({
  title: 'Rail line plan',
  answer,
  choosers: choose => [front(choose), plansCard(result.plans, [
    { head: 'Cost', cell: plan => number(plan.metrics.cost) },
    { head: 'Direct passengers', cell: plan => whole(plan.metrics.directPassengers) },
    { head: 'Lines', cell: plan => number(lineCount(plan.lines)) },
  ], choose)],
  scene,
  details: plan => [links(plan), fleets(plan)],
});

function answer({ lines, metrics, fleets: used }) {
  const bound = result.bound != null && `lower bound ${number(result.bound)}`;
  const { objective } = result.options;
  return {
    sentences: [
      `The plan runs ${count(sum(lines.map(line => line.frequency)), 'train')} a period on ${count(lineCount(lines), 'line')}, `
        + `at a cost of ${number(metrics.cost)}.`,
      `Of ${whole(metrics.passengers)} passengers, ${directShare(metrics)} ride with no change.`,
      result.status === 'optimal'
        ? 'It is proven optimal.'
        : result.gap != null && `It is at most ${percent(result.gap)} from the optimum.`,
    ],
    figures: [
      { label: 'Cost', value: number(metrics.cost), unit: 'a period',
        beside: objective === 'cost' ? bound : objective === 'goal' && `goal ${number(result.options['cost-goal'])}` },
      { label: 'Direct passengers', value: whole(metrics.directPassengers), beside: `${directShare(metrics)} of all` },
      { label: 'Trains in use', value: fixed(sum(used.map(fleet => fleet.trainsNeeded)), 1),
        beside: `in ${count(used.length, 'fleet')}` },
      objective === 'goal' && { label: 'Weighted shortfall from the goals', value: number(result.objectiveValue), beside: bound },
    ],
  };
}

function scene(plan) {
  const loads = plan.links.map(link =>
    ({ from: stopsById.get(link.from), to: stopsById.get(link.to), load: link.load, note: `, ${count(link.trains, 'train')}` }));
  const loadsOf = new Map(
    plan.links.flatMap(link => [[link.to, link.from], [link.from, link.to]].map(ends => [JSON.stringify(ends), link])));
  plan.links.forEach(link => loadsOf.set(JSON.stringify([link.from, link.to]), link));
  const onLinks = (line, figure) => line.source.stops.slice(1)
    .map((stop, index) => loadsOf.get(JSON.stringify([line.source.stops[index], stop]))?.[figure] ?? 0);
  return {
    lines: linesOf(plan.lines)
      .map(line => ({ ...line, loads: { forward: onLinks(line, 'load'), backward: onLinks(line, 'seats') } })),
    loadUnit: 'Passengers and seats of all lines',
    loadHeads: ['Passengers', 'Seats'],
    under: [loadsLayer(loads, 'Passengers a period')],
    columns: [
      { head: 'Fleet', kind: 'text', cell: line => line.fleet },
      { head: 'Trains', cell: line => number(line.frequency) },
      { head: 'Cost', cell: line => number(line.cost) },
      { head: 'Direct', cell: line => whole(line.directPassengers) },
    ],
  };
}

function links(plan) {
  const most = largest(plan.links.flatMap(link => [link.load, link.seats]));
  const limits = ({ minTrains, maxTrains }) =>
    [minTrains > 0 && `from ${number(minTrains)}`, maxTrains != null && `to ${number(maxTrains)}`].filter(Boolean).join(' ') || 'any';
  return card('Trains and loads by link', `In one period of ${count(result.options.hours, 'hour')}.`, table([
    { head: 'Link', kind: 'text', cell: link => `${isolated(nameOfId(link.from))} – ${isolated(nameOfId(link.to))}` },
    { head: 'Trains', cell: link => number(link.trains) },
    { head: 'Allowed', cell: limits },
    { head: 'Passengers', kind: 'bar', cell: link => bar(link.load, most, whole(link.load)) },
    { head: 'Seats', kind: 'bar', cell: link => bar(link.seats, most, whole(link.seats), GREY) },
  ], plan.links), { wide: true });
}

const fleets = plan => card('Fleets', null, table([
  { head: 'Fleet', kind: 'text', cell: fleet => fleet.fleet },
  { head: 'Seats a train', cell: fleet => number(fleet.seats) },
  { head: 'Trains in use', cell: fleet => fixed(fleet.trainsNeeded, 1) },
  { head: 'Available', cell: fleet => (fleet.available == null ? 'no limit' : number(fleet.available)) },
], plan.fleets));

function front(choose) {
  const points = result.plans.map(({ metrics }, plan) => ({
    x: metrics.cost, y: metrics.directPassengers, plan,
      label: `Cost ${number(metrics.cost)}: ${whole(metrics.directPassengers)} direct`,
  })).sort((a, b) => a.x - b.x);
  return card('Pareto front: direct passengers against cost', HOW_TO_CHOOSE,
    plot({ x: { title: 'Cost' }, y: { title: 'Direct passengers' }, series: [{ points, join: 'steps' }], choose }));
}
