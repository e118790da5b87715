// A chart of series against two axes.
import { html, svg, tooltip } from './dom.js';
import { brief, shortened } from './format.js';
import { clamp, largest, roundDown, smallest } from './numbers.js';
import { MUTED, colourOf } from './palette.js';
import { badge } from './table.js';

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [480, 270, 64, 462, 28, 226];
const TICKS = 5;
const DASHES = [null, '7 3', '2 3'];

/**
 * @typedef {{x: number, y: number, label?: string, plan?: number, hollow?: boolean, range?: number[]}} Point  One with a label gets a dot.
 * @typedef {{name?: string, points: Point[], join?: 'line' | 'steps'}} Series
 * @typedef {{title: string, names?: string[], isWhole?: boolean, least?: number}} Axis  Names stand for the values 0, 1, 2 and so on.
 * @param {{x: Axis, y: Axis, series: Series[], rules?: {y: number, label: string}[], choose?: (plan: number) => void}} chart
 */
export function plot({ x, y, series, rules = [], choose }) {
  const points = series.flatMap(each => each.points);
  const across = scale(x, points.map(point => point.x), LEFT, RIGHT);
  const up = scale(y, [...points, ...rules].flatMap(point => [point.y, ...point.range ?? []]), BOTTOM, TOP);
  const radius = clamp(60 / Math.sqrt(points.length) / 2, 2.5, 5.5);
  const chart = svg('svg',
    { class: 'plot', viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: 'group', 'aria-label': `${y.title} by ${x.title}` },
    axes(x, y, across, up),
    rules.map(rule => [
      svg('path', { d: `M${LEFT} ${up.at(rule.y)}H${RIGHT}`, stroke: MUTED, 'stroke-dasharray': '5 4' }),
      svg('text', { x: LEFT + 6, y: up.at(rule.y) - 5 }, rule.label)]),
    series.map((each, index) => [
      each.join && joined(each, index, across, up),
      each.points.filter(point => point.range).map(point => whisker(point, colourOf(index), across, up)),
      each.points.filter(point => point.label).map(point => dot(point, colourOf(index), across, up, radius, choose))]));
  if (choose) steer(chart, points.map(point => point.plan).filter(plan => plan != null), choose);
  const key = series.map((each, index) => html('span', {}, badge('', colourOf(index)), html('bdi', {}, each.name)));
  return [chart, series.length > 1 && html('p', { class: 'key' }, key)];
}

/** Marks the dots of the chosen plan in every chart. */
export function markDots(root, chosen) {
  for (const each of root.querySelectorAll('[data-plan]')) each.classList.toggle('chosen', Number(each.dataset.plan) === chosen);
}

function scale(axis, values, start, end) {
  let [least, most] = axis.names ? [-0.5, axis.names.length - 0.5] : [axis.least ?? smallest(values), largest(values)];
  let ticks = axis.names?.map((name, value) => ({ value, text: shortened(name, 10) }))
    .filter((_, index) => index % Math.ceil(axis.names.length / 10) === 0);
  if (!ticks) {
    const span = most - least > 1e-9 * Math.abs(most) ? most - least : Math.abs(most) / 10 || 1;
    const step = Math.max(roundDown(2 * span / TICKS), axis.isWhole ? 1 : 0);
    const first = Math.floor(least / step), last = Math.max(first + 1, Math.ceil(most / step));
    [least, most] = [first * step, last * step];
    ticks = Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step)
      .map(value => ({ value, text: brief(value) }));
  }
  return { ticks, at: value => start + (end - start) * (value - least) / (most - least) };
}

const axes = (x, y, across, up) => [
  up.ticks.map(({ value, text }) => [
    svg('path', { class: 'grid', d: `M${LEFT} ${up.at(value)}H${RIGHT}` }),
    svg('text', { x: LEFT - 12, y: up.at(value) + 4, 'text-anchor': 'end' }, text)]),
  across.ticks.map(({ value, text }) => [
    svg('path', { class: 'grid', d: `M${across.at(value)} ${BOTTOM}v5` }),
    svg('text', { x: across.at(value), y: BOTTOM + 18, 'text-anchor': 'middle' }, text)]),
  svg('text', { class: 'axis', x: 0, y: 12 }, y.title),
  svg('text', { class: 'axis', x: (LEFT + RIGHT) / 2, y: HEIGHT - 6, 'text-anchor': 'middle' }, x.title),
];

function joined({ points, join }, index, across, up) {
  const d = points.map(({ x, y }, place) =>
    (place > 0 && join === 'steps' ? `H${across.at(x)}V${up.at(y)}` : `${place > 0 ? 'L' : 'M'}${across.at(x)} ${up.at(y)}`));
  return svg('path',
    { d: d.join(''), fill: 'none', stroke: colourOf(index), 'stroke-width': 2, 'stroke-dasharray': DASHES[index % 3] });
}

const whisker = ({ x, range: [low, high] }, colour, across, up) => svg('path', {
  class: 'whisker', d: `M${across.at(x) - 5} ${up.at(low)}h10m-5 0V${up.at(high)}m-5 0h10`,
  fill: 'none', stroke: colour, 'stroke-width': 1.5,
});

const dot = (point, colour, across, up, r, choose) => svg('circle', {
  cx: across.at(point.x), cy: up.at(point.y), r, fill: point.hollow ? '#fff' : colour, stroke: colour, 'stroke-width': 1.5,
  'data-plan': point.plan, onclick: choose && point.plan != null && (() => choose(point.plan)),
}, tooltip(point.label));

// The chart is one stop of the Tab key, however many dots it has.
function steer(chart, plans, choose) {
  chart.setAttribute('tabindex', 0);
  chart.addEventListener('keydown', event => {
    const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
    if (!step || plans.length === 0) return;
    event.preventDefault();
    const current = plans.indexOf(Number(chart.querySelector('.chosen')?.dataset.plan));
    choose(plans[clamp(current + step, 0, plans.length - 1)]);
  });
}
