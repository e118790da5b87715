// Lines that run in patterns of their own, each on its course and as wide as it is frequent. A city's routes are too many, and
// too unlike in their stops, to be set side by side.
import { svg, tooltip } from '../parts/dom.js';
import { fixed, isolated } from '../parts/format.js';
import { clamp } from '../parts/numbers.js';
import { pathOf } from './courses.js';

const REACH = 8;

/** More lines than this are drawn thinner, and nine colours would only tangle them. */
export const FEW_LINES = 20;

/**
 * @param {{isFew?: boolean, dashes?: string, opacity?: number, boldness?: number}} [style] for a layer of only some lines
 * @returns {import('./map.js').Layer}
 */
export function patternsLayer({ lines, key }, style = {}) {
  const { isFew = lines.length <= FEW_LINES, dashes, opacity = isFew ? 1 : 0.7, boldness = 1 } = style;
  const widthOf = line => boldness * clamp((isFew ? 2 : 0.55) * Math.sqrt(line.source.frequency ?? 0), 0.6, 7);
  const drawn = [...lines].sort((a, b) => widthOf(b) - widthOf(a))
    .map(line => ({ line, d: line.patterns.map(pattern => pathOf(pattern.course)).join('') }));
  const path = ({ line, d }, looks) => svg('path', { d, 'data-line': line.index, 'vector-effect': 'non-scaling-stroke', ...looks },
    tooltip(`Line ${isolated(line.label)}: ${fixed(line.source.frequency, 1)} an hour`));

  // Beneath all lines lies a wider, unseen stroke for each, so that a thin line is easy to hit.
  const group = svg('g', {},
    drawn.map(one => path(one, { 'stroke-width': REACH, 'pointer-events': 'stroke' })),
    drawn.map(one => path(one, {
      class: 'line', stroke: one.line.colour, 'stroke-width': widthOf(one.line), 'stroke-opacity': opacity, 'stroke-dasharray': dashes,
    })));
  return {
    name: 'Lines', isOn: true, isLines: true, legend: { title: 'Wider lines run more often', items: key },
    draw(view) {
      group.setAttribute('transform', view.transform);
      return group;
    },
  };
}
