// Finds places for labels where they hide neither each other nor the lines.

const SIDES = [[1, 0], [-1, 0], [0, -1], [0, 1], [0.75, -0.75], [-0.75, 0.75], [0.75, 0.75], [-0.75, -0.75]];

/** The sides of a point, the farthest from all the given directions first. */
export function sidesAwayFrom(directions) {
  const nearness = ([x, y]) => directions.reduce((most, [right, down]) =>
    Math.max(most, (x * right + y * down) / (Math.hypot(x, y) * Math.hypot(right, down) || 1)), 0.5);
  return SIDES.map(side => ({ side, nearness: nearness(side) })).sort((a, b) => a.nearness - b.nearness).map(({ side }) => side);
}

/** The boxes of the screen that are taken. */
export class Room {
  #taken = [];
  #view;

  constructor(view) {
    this.#view = view;
  }

  take([x, y], width, height) {
    this.#taken.push({ x, y, width, height });
  }

  /** Takes a free box at one of the gaps from a mark, and gives its centre; undefined if there is none. */
  beside({ at: [x, y], sides }, width, height, gaps) {
    const place = gaps
      .flatMap(gap => sides.map(([right, down]) =>
        [x + right * gap + Math.sign(right) * width / 2, y + down * gap + Math.sign(down) * height / 2]))
      .find(centre => this.#isFree(centre, width, height));
    if (place) this.take(place, width, height);
    return place;
  }

  #isFree([x, y], width, height) {
    return this.#view.shows([x - width / 2, y - height / 2]) && this.#view.shows([x + width / 2, y + height / 2])
      && !this.#taken.some(box => 2 * Math.abs(box.x - x) < box.width + width && 2 * Math.abs(box.y - y) < box.height + height);
  }
}
