// design and evaluate: one plan or many, the trade-off between them, the search's progress, and today against proposed.
import { result } from '../data.js';
import { card } from '../parts/dom.js';
import { fixed, isolated, number, percent } from '../parts/format.js';
import { plot } from '../parts/plot.js';
import { table } from '../parts/table.js';
import { busAnswer, busColumns, busDetails, busScene, isPriced } from './bus.js';
import { HOW_TO_CHOOSE, convergenceCard, plansCard } from './plans.js';

const TRIP_TIME = 'Average trip, minutes', ROUTE_TIME = 'Route time, minutes', COST = 'Cost an hour';

export const evaluate = () => ({
  title: 'Bus network evaluation',
  answer: busAnswer,
  choosers: choose => [tradeOff(result.plans, choose), plansCard(result.plans, busColumns(result.plans), choose)],
  scene: busScene,
  details: busDetails,
});

export function design() {
  if (result.today) result.today.title = 'Today’s network';
  const plans = result.today ? [...result.plans, result.today] : result.plans;
  const searched = { cost: COST, operator: ROUTE_TIME }[result.options.objective] ?? TRIP_TIME;
  return {
    title: 'Bus network design',
    plans,
    answer(plan) {
      const { sentences, figures } = busAnswer(plan);
      return { sentences: [plan === result.today && 'This is today’s network.', ...sentences, plan === plans[0] && gain()], figures };
    },
    choosers: choose => result.plans.length > 1 && [tradeOff(plans, choose), plansCard(plans, busColumns(plans), choose)],
    scene: busScene,
    details: plan => [comparison(), busDetails(plan), convergenceCard(searched, searched === TRIP_TIME ? lowerBound() : [])],
  };
}

function gain() {
  if (!result.comparison || isPriced(result.today)) return false;
  const { today, proposed } = result.comparison;
  return today.averageTripTime != null && `Trips that both networks serve take ${fixed(proposed.averageTripTime, 2)} minutes, `
    + `against ${fixed(today.averageTripTime, 2)} today.`;
}

function tradeOff(plans, choose) {
  const priced = plans.some(isPriced), isFront = result.command === 'design' && result.options.objective === 'pareto';
  const byCount = result.command === 'design' && !isFront;
  const [xTitle, xOf] = byCount ? ['Lines', plan => plan.lines.length]
    : priced ? ['Trips unserved, %', plan => plan.metrics.unserved] : [ROUTE_TIME, plan => plan.metrics.routeTime];
  const [yTitle, yOf] = priced ? [COST, plan => plan.metrics.cost]
    : byCount && result.options.objective === 'operator' ? [ROUTE_TIME, plan => plan.metrics.routeTime]
      : [TRIP_TIME, plan => plan.metrics.averageTripTime];
  const points = plans
    .map((plan, index) => ({ x: xOf(plan), y: yOf(plan), plan: index, hollow: !plan.feasible }))
    .map(point => ({ ...point, label: `${isolated(plans[point.plan].title)}: ${number(point.y)} at ${number(point.x)}` }))
    .filter(point => point.y != null).sort((a, b) => a.x - b.x);
  const isToday = point => plans[point.plan] === result.today;
  const series = [{ name: 'Proposed', points: points.filter(point => !isToday(point)), join: isFront ? 'steps' : byCount && 'line' }];
  if (points.some(isToday)) series.push({ name: 'Today', points: points.filter(isToday) });
  const note = HOW_TO_CHOOSE + (points.some(point => point.hollow) ? ' Hollow points break rules.' : '');
  return points.length > 0 && card(isFront ? 'Pareto front: trip time against route time' : 'The plans compared', note,
    plot({ x: { title: xTitle, isWhole: byCount }, y: { title: yTitle }, series, rules: yTitle === TRIP_TIME ? lowerBound() : [],
      choose }));
}

function lowerBound() {
  const y = result.plans[0].metrics.lowerBound;
  return y == null ? [] : [{ y, label: `lower bound ${fixed(y, 2)}` }];
}

function comparison() {
  if (!result.comparison) return false;
  const sides = [[result.today, result.comparison.today], [result.plans[0], result.comparison.proposed]];
  const rows = isPriced(result.today)
    ? [
      [COST, plan => number(plan.metrics.cost)],
      ['Trips unserved', plan => percent(plan.metrics.unserved)],
      ['Served trip, min', plan => fixed(plan.metrics.servedTripTime, 2)],
      ['Trips with no transfer', plan => percent(plan.metrics.directShare)],
    ]
    : [
      ['Trips served', (_, side) => percent(side.served)],
      ['Average trip where both serve, min', (_, side) => fixed(side.averageTripTime, 2)],
      ['Trips with no transfer', plan => percent(plan.metrics.d0)],
    ];
  rows.push(
    ['Route time, min', plan => number(plan.metrics.routeTime)],
    ['Lines', plan => number(plan.lines.length)],
    ['Buses', plan => number(plan.metrics.fleet)]);
  return card('Today against proposed', 'Choose today’s network at the top of the page to see its map.', table([
    { head: 'Figure', kind: 'text', cell: ([name]) => name },
    ...['Today', 'Proposed'].map((head, side) => ({ head, cell: ([, text]) => text(...sides[side]) })),
  ], rows));
}
