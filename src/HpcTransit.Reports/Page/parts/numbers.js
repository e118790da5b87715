// Reductions that take lists of any length, as Math.max(...list) does not.

export const largest = (values, least = -Infinity) => values.reduce((best, value) => (value > best ? value : best), least);
export const smallest = values => -largest(values.map(value => -value));
export const sum = values => values.reduce((total, value) => total + value, 0);
export const clamp = (value, least, most) => Math.min(most, Math.max(least, value));

export const quantile = (values, share) => [...values].sort((a, b) => a - b)[Math.floor(share * (values.length - 1))];

/** The greatest of 1, 2 or 5 times a power of ten that is at most the value. */
export function roundDown(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([5, 2].find(step => step * power <= value) ?? 1);
}

/** @returns {Map<unknown, Array>} the items by key, in order of first appearance */
export function grouped(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}
