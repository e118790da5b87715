// Numbers and names as text. A missing number shows as a dash.

const formats = new Map();

function formatted(value, options) {
  const key = JSON.stringify(options);
  if (!formats.has(key)) formats.set(key, new Intl.NumberFormat('en', options));
  return value == null ? '–' : formats.get(key).format(value);
}

export const fixed = (value, digits) => formatted(value, { minimumFractionDigits: digits, maximumFractionDigits: digits });

/** As many decimals as matter at the number's size. */
export function number(value) {
  const size = Math.abs(value);
  return formatted(value, size < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: size < 1000 ? 2 : 0 });
}

/** People and trips: whole, unless so few that rounding would hide them. */
export const whole = value => formatted(value, { maximumFractionDigits: value < 1 ? 2 : value < 10 ? 1 : 0 });

export const brief = value =>
  formatted(value, { notation: Math.abs(value) < 1e5 ? 'standard' : 'compact', maximumSignificantDigits: 5 });

/** Never rounds to none or all what is not. */
export function percent(value) {
  if (value == null) return '–';
  const text = value > 0 && value < 0.05 ? '<0.1' : value >= 99.95 && value < 100 - 1e-9 ? '>99.9' : fixed(value, 1);
  return `${text}\u00a0%`;
}

export const signed = (value, digits) =>
  formatted(value, { minimumFractionDigits: digits, maximumFractionDigits: digits, signDisplay: 'exceptZero' }).replace('-', '−');

export const count = (value, one, many = `${one}s`) => `${number(value)} ${value === 1 ? one : many}`;

/** Keeps a right-to-left name from reordering the text around it. */
export const isolated = text => `\u2068${text}\u2069`;

export function shortened(text, most) {
  const letters = [...text];
  return letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : text;
}
