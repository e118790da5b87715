// What the views of several commands share about plans and their lines.
import { stopsById } from '../data.js';
import { card } from '../parts/dom.js';
import { count } from '../parts/format.js';
import { colourOf } from '../parts/palette.js';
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
export function plansCard(plans, columns, choose, options) {
  const title = { head: 'Plan', kind: 'text', cell: (plan, index) => plan.title || `Plan ${index + 1}` };
  const rules = plans.some(plan => !plan.feasible)
    && { head: 'Rules', kind: 'text', cell: plan => (plan.feasible ? 'kept' : 'broken') };
  return card(count(plans.length, 'plan'), 'Choose one to see it.',
    table([title, ...columns, rules].filter(Boolean), plans, choose), options);
}

export const HOW_TO_CHOOSE = 'Choose a point, by pointer or arrow keys, to see its plan.';
