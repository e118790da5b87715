// bench: the back ends' speeds, a chart for each kernel or search and each city.
import { result } from '../data.js';
import { card } from '../parts/dom.js';
import { count, fixed, number } from '../parts/format.js';
import { grouped, largest } from '../parts/numbers.js';
import { colourOf } from '../parts/palette.js';
import { bar, table } from '../parts/table.js';

const BACKENDS = ['simd', 'scalar', 'cuda', 'opencl'];

export const bench = () => ({
  title: 'Back ends compared',
  plans: result.results.length + searches().length > 0 ? [{}] : [],
  answer,
  details: () => [
    ...[...grouped(result.results, row => `${row.kernel}, ${count(row.stops, 'stop')}`)].map(([title, rows]) => speeds(title, rows)),
    ...[...grouped(searches(), row => `${row.search} search, ${count(row.stops, 'stop')}`)].map(([title, rows]) => times(title, rows)),
  ],
});

const searches = () => result.searches ?? [];
const speedUp = row => (row.speedUp == null ? '–' : `${fixed(row.speedUp, 1)} ×`);
const threads = row => (row.device == null ? `, ${count(row.threads, 'thread')}` : '');

function answer() {
  const { processor, cores } = result.machine;
  return {
    sentences: [
      `Measured on ${processor}, ${count(cores, 'core')}.`,
      result.results.length > 0 &&
        'Each back end gave the scalar kernel’s scores before it was timed. Speed-ups are against scalar’s best on one thread.',
      searches().length > 0 && 'Each search ran until it had the value of a run on simd, and its speed-up is against simd.',
      result.devices.some(device => device.isCpu) && 'A device here is the CPU, so its speed says nothing about a GPU.',
    ],
    figures: [...grouped(result.results, row => row.kernel)].map(([kernel, rows]) => {
      const stops = largest(rows.map(row => row.stops));
      const best = rows.filter(row => row.stops === stops).reduce((one, other) => (other.perSecond > one.perSecond ? other : one));
      return { label: `${kernel}, ${count(stops, 'stop')}`, value: number(best.perSecond), unit: `${best.unit}/s`,
        beside: best.backend + threads(best) };
    }),
  };
}

function speeds(title, rows) {
  const most = largest(rows.map(row => row.perSecond));
  return card(title, null, table([
    { head: 'Back end', kind: 'text', cell: row => row.backend + threads(row) },
    { head: 'Batch', cell: row => number(row.batch) },
    { head: `Distinct ${rows[0].unit}`, cell: row => (row.distinct == null ? '–' : number(row.distinct)) },
    { head: `${rows[0].unit} a second`, kind: 'bar',
      cell: row => bar(row.perSecond, most, undefined, colourOf(BACKENDS.indexOf(row.backend))) },
    { head: 'Speed-up', cell: speedUp },
  ], rows));
}

function times(title, rows) {
  return card(title, null, table([
    { head: 'Back end', kind: 'text', cell: row => row.backend + threads(row) },
    { head: 'Seconds to the value', cell: row => `${row.reached ? '' : 'over '}${fixed(row.seconds, 2)}` },
    { head: 'Speed-up', cell: speedUp },
    { head: 'On the device', cell: row => (row.deviceShare == null ? '–' : `${fixed(100 * row.deviceShare, 0)} %`) },
  ], rows));
}
