// What the views of several commands share about plans and their lines.
import { result, stopsById } from '../data.js';
import { card } from '../parts/dom.js';
import { count, number } from '../parts/format.js';
import { colourOf } from '../parts/palette.js';
import { plot } from '../parts/plot.js';
import { table } from '../parts/table.js';

/** @returns {import('../map/map.js').Line[]} */
export const linesOf = lines => lines.map((line, index) => ({
  index,
  label: line.name ?? `${index + 1}`,
  colour: colourOf(index),
  stops: line.stops.map(id => stopsById.get(id)),
  isOneWay: line.oneWay,
  loads: line.loads,
  source: line,
}));

/** The table to choose a plan from. */
export function plansCard(plans, columns, choose, { broken = () => 'broken', ...options } = {}) {
  const title = { head: 'Plan', kind: 'text', cell: (plan, index) => plan.title || `Plan ${index + 1}` };
  const rules = plans.some(plan => !plan.feasible)
    && { head: 'Rules', kind: 'text', cell: plan => (plan.feasible ? 'kept' : broken(plan)) };
  return card(count(plans.length, 'plan'), 'Choose one to see it.',
    table([title, ...columns, rules].filter(Boolean), plans, choose), options);
}

/** How the value that a search minimised fell. */
export function convergenceCard(title, rules) {
  const points = (result.convergence ?? []).filter(point => point.best != null).map(point => ({ x: point.seconds, y: point.best }));
  if (points.length === 0) return false;
  points.push({ x: Math.max(result.seconds.solve, points.at(-1).x), y: points.at(-1).y, label: `Best: ${number(points.at(-1).y)}` });
  return card('Convergence', 'The best plan so far, as the search went on.',
    plot({ x: { title: 'Seconds', least: 0 }, y: { title }, series: [{ points, join: 'steps' }], rules }));
}

export const HOW_TO_CHOOSE = 'Choose a point, by pointer or arrow keys, to see its plan.';
