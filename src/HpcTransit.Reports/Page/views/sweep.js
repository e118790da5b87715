// sweep: the objective against the first varied option, with a curve for each setting of the others.
import { result } from '../data.js';
import { card } from '../parts/dom.js';
import { count, isolated, number } from '../parts/format.js';
import { grouped } from '../parts/numbers.js';
import { plot } from '../parts/plot.js';
import { busAnswer, busColumns, busDetails, busScene, isPriced } from './bus.js';
import { HOW_TO_CHOOSE, plansCard } from './plans.js';

const setting = entries => entries.map(([option, value]) => `${isolated(option)} ${isolated(value)}`).join(', ');
const isSolved = plan => plan.lines.length > 0;

export const sweep = () => ({
  title: 'Bus network sweep',
  first: Math.max(0, result.plans.findIndex(isSolved)),
  answer(plan) {
    const { sentences, figures } = isSolved(plan) ? busAnswer(plan) : { sentences: ['There is no feasible plan here.'] };
    return { sentences: [`One of ${count(result.plans.length, 'point')}: ${setting(Object.entries(plan.point))}.`, ...sentences], figures };
  },
  choosers: choose => [curves(choose), plansCard(result.plans, busColumns(result.plans), choose, { wide: true })],
  scene: busScene,
  details: plan => isSolved(plan) && busDetails(plan),
});

function curves(choose) {
  const tripTime = ['averageTripTime', 'Average trip, minutes'], routeTime = ['routeTime', 'Route time, minutes'];
  const measures = result.plans.some(isPriced) ? [['cost', 'Cost an hour'], ['unserved', 'Trips unserved, %']]
    : result.options.objective === 'operator' ? [routeTime, tripTime] : [tripTime, routeTime];
  return measures.map(([metric, title]) => curve(metric, title, choose));
}

function curve(metric, title, choose) {
  const [option] = Object.keys(result.plans[0].point);
  const values = [...new Set(result.plans.map(plan => `${plan.point[option]}`))];

  // Words, or a capacity of inf, have no place on a scale, so then the values stand evenly in their given order.
  const names = values.every(value => Number.isFinite(Number(value))) ? undefined : values;
  const points = result.plans.map((plan, index) => ({
    x: names ? names.indexOf(`${plan.point[option]}`) : Number(plan.point[option]),
    y: isSolved(plan) ? plan.metrics[metric] : null,
    plan: index,
    label: `${setting(Object.entries(plan.point))}: ${number(plan.metrics[metric])}`,
    others: setting(Object.entries(plan.point).slice(1)),
  })).filter(point => point.y != null);
  const series = [...grouped(points, point => point.others)].map(([name, same]) => ({ name, points: same.sort((a, b) => a.x - b.x), join: 'line' }));
  const note = HOW_TO_CHOOSE + (points.length < result.plans.length ? ' Points with no feasible plan are left out.' : '');
  const x = { title: isolated(option), names, isWhole: points.every(point => Number.isInteger(point.x)) };
  return points.length > 0 && card(`${title.split(',')[0]} by ${isolated(option)}`, note, plot({ x, y: { title }, series, choose }));
}
