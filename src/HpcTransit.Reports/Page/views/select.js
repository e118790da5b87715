// select: coverage within the budget, the greedy steps, and the methods compared on random demand.
import { nameOfId, result } from '../data.js';
import { card } from '../parts/dom.js';
import { count, fixed, isolated, number, percent, whole } from '../parts/format.js';
import { largest } from '../parts/numbers.js';
import { BLUE, GREY } from '../parts/palette.js';
import { plot } from '../parts/plot.js';
import { bar, table } from '../parts/table.js';
import { busDetails, busScene } from './bus.js';
import { HOW_TO_CHOOSE, plansCard } from './plans.js';

export const select = () => ({
  title: 'Line selection',
  answer,
  choosers: choose => [matrices(choose), plansCard(result.plans, [
    { head: 'Coverage', cell: plan => percent(plan.metrics.coverageShare) },
    { head: 'Km', cell: plan => number(plan.metrics.lengthKm) },
  ], choose)],
  scene(plan) {
    const scene = busScene(plan);
    return { ...scene, columns: scene.columns.with(1, { head: 'Km', cell: line => fixed(line.lengthKm, 1) }) };
  },
  details: plan => [steps(), busDetails(plan)],
});

function answer({ lines, metrics }) {
  const isOptimal = result.status === 'optimal';
  const pool = result.poolLines ? ` of the ${number(result.poolLines)} candidates` : '';
  return {
    sentences: [
      `${count(lines.length, 'line')}${pool}, ${number(metrics.lengthKm)} km in all, `
        + `give a coverage of ${percent(metrics.coverageShare)} of trips, where a trip counts less for each transfer.`,
      isOptimal ? 'No other choice within the budget covers more.'
        : result.bound != null && `No choice within the budget can cover more than ${whole(result.bound)} trips.`,
    ],
    figures: [
      { label: 'Coverage', value: whole(metrics.coverage), unit: 'trips',
        beside: isOptimal ? 'proven optimal' : result.bound != null && `upper bound ${whole(result.bound)}` },
      { label: 'Share covered', value: percent(metrics.coverageShare), beside: 'of all trips' },
      { label: 'Length', value: number(metrics.lengthKm), unit: 'km', beside: `budget ${number(result.options.budget)} km` },
      { label: 'No transfer', value: percent(metrics.d0), beside: `${percent(metrics.unreachable)} have no path` },
      result.dominantSets != null
        && { label: 'Dominant sets', value: number(result.dominantSets), beside: 'to which no line can be added' },
    ],
  };
}

function steps() {
  const most = largest((result.steps ?? []).map(step => step.coverage));
  return Boolean(result.steps) && card('Greedy steps', 'Each step adds the best of the waiting lines.', table([
    { head: 'Step', kind: 'text', cell: (_, index) => `${index + 1}` },
    { head: 'From stop', kind: 'text', cell: step => (step.stop == null ? '–' : nameOfId(step.stop)) },
    { head: 'Waiting', cell: step => number(step.waiting.length) },
    { head: 'Line', kind: 'text', cell: step => `${isolated(step.line)}${step.fits ? '' : ' (over budget, left out)'}` },
    { head: 'Total km', cell: step => fixed(step.lengthKm, 1) },
    { head: 'Coverage', kind: 'bar', cell: step => bar(step.coverage, most, whole(step.coverage), step.fits ? BLUE : GREY) },
  ], result.steps), { wide: true });
}

function matrices(choose) {
  const series = ['exact', 'local', 'greedy'].map(name => ({
    name,
    join: 'line',
    points: (result.matrices ?? []).map((trial, index) => ({
      x: trial.seed, y: trial[name].coverageShare, plan: name === 'exact' ? index : null,
      label: `Seed ${trial.seed}, ${name}: ${percent(trial[name].coverageShare)}`,
    })),
  }));
  return Boolean(result.matrices) && card('The methods on random demand', HOW_TO_CHOOSE,
    plot({ x: { title: 'Seed', isWhole: true }, y: { title: 'Coverage, %' }, series: series.reverse(), choose }));
}
