// Stops, their names, and the lines' numbers at their ends: as many as there is room for.
import { geography, nameOf } from '../data.js';
import { svg, tooltip } from '../parts/dom.js';
import { isolated, shortened } from '../parts/format.js';
import { clamp } from '../parts/numbers.js';
import { GREY, INK, inkOn } from '../parts/palette.js';

const MOST_LINES_NUMBERED = 40, PIXELS_A_NAME = 9000, LETTER = 6.3, ROW = 14;
const SIDES = [[1, 0], [-1, 0], [0, -1], [0, 1], [1, -1], [-1, 1], [1, 1], [-1, -1]];

/** @param {import('./map.js').Scene} scene */
export function stopMarks({ lines, endsOnly }, view, { chosen, withNames, withNumbers }) {
  const drawn = chosen ? [chosen] : lines;
  const calls = new Map(chosen || endsOnly ? [] : geography.stops.map(stop => [stop, 0]));
  for (const stop of drawn.flatMap(line => (endsOnly ? endsOf(line) : line.stops))) calls.set(stop, (calls.get(stop) ?? 0) + 1);
  const marks = [...calls].map(([stop, served]) => ({ stop, served, at: view.toScreen(stop.at) }))
    .filter(mark => view.shows(mark.at, 20)).sort((a, b) => b.served - a.served);
  const radius = clamp(0.075 * Math.sqrt(view.width * view.height / (marks.length + 1)), 1.3, chosen ? 4.5 : 6);
  const room = new Room(view);
  if (radius > 2.5) marks.forEach(mark => room.take(mark.at, 2 * radius, 2 * radius));

  const numbered = withNumbers || chosen ? drawn.filter(line => line.stops.some(stop => view.shows(view.toScreen(stop.at)))) : [];
  const numbers = numbered.length > MOST_LINES_NUMBERED ? []
    : numbered.map(line => endsOf(line).map(stop => numberTag(line, view.toScreen(stop.at), radius, room)));
  const named = withNames ? marks.filter(mark => mark.stop.name || marks.length < 150) : [];
  const names = named.slice(0, view.width * view.height / PIXELS_A_NAME).map(mark => nameTag(mark, radius, room));
  return [marks.map(mark => circle(mark, radius)), numbers, names];
}

const endsOf = line => (line.stops.length > 0 ? [line.stops[0], line.stops.at(-1)] : []);

const circle = ({ stop, served, at }, radius) => svg('circle', {
  class: 'stop', cx: at[0].toFixed(1), cy: at[1].toFixed(1), r: (served ? radius : 0.65 * radius).toFixed(1),
  fill: '#fff', stroke: served ? INK : GREY, 'stroke-width': clamp(radius / 3, 0.5, 1.6).toFixed(1),
}, tooltip(`${isolated(nameOf(stop))}${stop.name ? ` (${isolated(stop.id)})` : ''}${served ? '' : ': no line stops here'}`));

function nameTag({ stop, at }, radius, room) {
  const text = shortened(nameOf(stop), 24);
  const place = room.beside(at, text.length * LETTER + 2, ROW, [radius + 4]);
  const where = place && { x: place[0].toFixed(1), y: (place[1] + 4).toFixed(1), 'text-anchor': 'middle', 'pointer-events': 'none' };
  return place && svg('text', { ...where, fill: INK, stroke: '#fff', 'stroke-width': 3, 'paint-order': 'stroke' }, isolated(text));
}

function numberTag(line, at, radius, room) {
  const text = shortened(line.label, 12), width = Math.max(17, text.length * 7 + 8);
  const place = room.beside(at, width, 16, [radius + 3, radius + 21]);
  return place && svg('g', { 'data-line': line.index, transform: `translate(${place[0].toFixed(1)} ${place[1].toFixed(1)})` },
    svg('rect', { x: -width / 2, y: -8, width, height: 16, rx: 4, fill: line.colour, stroke: '#fff' }),
    svg('text', { y: 4, 'text-anchor': 'middle', 'font-weight': 700, fill: inkOn(line.colour) }, isolated(text)));
}

/** The boxes of the screen that are taken. */
class Room {
  #taken = [];
  #view;

  constructor(view) {
    this.#view = view;
  }

  take([x, y], width, height) {
    this.#taken.push({ x, y, width, height });
  }

  /** Takes a free box at one of the gaps from a point, and gives its centre; undefined if there is none. */
  beside([x, y], width, height, gaps) {
    const place = gaps
      .flatMap(gap => SIDES.map(([right, down]) => [x + right * (gap + width / 2), y + down * (gap + height / 2)]))
      .find(centre => this.#isFree(centre, width, height));
    if (place) this.take(place, width, height);
    return place;
  }

  #isFree([x, y], width, height) {
    return this.#view.shows([x - width / 2, y - height / 2]) && this.#view.shows([x + width / 2, y + height / 2])
      && !this.#taken.some(box => 2 * Math.abs(box.x - x) < box.width + width && 2 * Math.abs(box.y - y) < box.height + height);
  }
}
