// The map of a plan that is scored from door to door. A proposal's lines have a colour and a switch for each status.
import { geography, result, stopsById } from '../data.js';
import { courseAlong, pointsOf } from '../map/courses.js';
import { transfersLayer } from '../map/overlays.js';
import { FEW_LINES, patternsLayer } from '../map/patterns.js';
import { zoneExtent, zonesLayer } from '../map/zones.js';
import { fixed, number, percent, signed, whole } from '../parts/format.js';
import { ACCESS_SHADES, CHANGE_SHADES, INK, STATUS_COLOURS, TIME_SHADES, colourOf } from '../parts/palette.js';
import { fullStopsLayer } from './full-stops.js';
import { lostStopsLayer } from './lost-stops.js';
import { linesOf } from './plans.js';
import { ofTrips, trip } from './trips.js';

const BUS = '#14578f', OTHER_VEHICLE = '#882255';
const BY_NAME = new Intl.Collator('en', { numeric: true });
const ZONE_STYLE = { opacity: 0.6, edge: '#fff' };
const FEW_CHANGES = 40, BOLD = 1.8;
const ORDER = ['new', 'changed', 'retimed', 'same', 'kept'];
const CHANGE_CLASSES = [[-Infinity, 'to −10'], [-10, 'to −3'], [-3, 'to −0.5'], [-0.5, 'even'], [0.5, 'from +0.5'], [3, '+3'], [10, '+10']]
  .map(([from, text], shade) => ({ from, text, fill: CHANGE_SHADES[shade] }));
const WORSE_OFF_CLASSES = [[-Infinity, 'under 1'], [1, 'from 1'], [5, 'from 5'], [20, 'from 20']]
  .map(([from, text], shade) => ({ from, text, fill: CHANGE_SHADES.at(shade - 4) }));

export const SAVING_UNIT = 'perceived minutes';
export const statusOf = line => (line.kept ? 'kept' : line.status);

/** The colour of a line, and the key to the colours. */
function paintOf({ lines, againstToday }) {
  const isGraph = lines.every(line => line.bothWays);
  if (againstToday && !isGraph) return { colour: line => STATUS_COLOURS[statusOf(line)] };
  if (lines.length <= FEW_LINES || isGraph) return { colour: (_, index) => colourOf(index), key: [] };
  const others = lines.some(line => line.isBus === false) ? [{ fill: OTHER_VEHICLE, text: 'train or other' }] : [];
  return { colour: line => (line.isBus === false ? OTHER_VEHICLE : BUS), key: [{ fill: BUS, text: 'bus' }, ...others] };
}

/** A feed lists its routes in any order, so they are shown by name, and what changes first. A line's place is its index in the plan. */
export function shownLines(plan) {
  const { colour } = paintOf(plan), all = linesOf(plan.lines);
  if (result.study && plan.lines.every(line => line.name != null)) all.sort((a, b) => BY_NAME.compare(a.label, b.label));
  if (result.study && plan.againstToday) all.sort((a, b) => ORDER.indexOf(statusOf(a.source)) - ORDER.indexOf(statusOf(b.source)));
  return all.map((line, index) => ({ ...line, index, place: line.index, colour: colour(line.source, index) }));
}

const withPatterns = (lines, planIndex) => lines.map(line => ({
  ...line,
  patterns: line.source.patterns.map((pattern, at) => {
    const stops = pattern.stops.map(id => stopsById.get(id));
    const course = geography.courses[geography.patterns[planIndex][line.place ?? line.index][at]];
    return { ...pattern, stops, course: course.length > 0 ? pointsOf(course) : courseAlong(stops) };
  }),
}));

/** The routes that go are drawn, and listed after the proposal's lines, where the page has today's patterns. */
export const showsDropped = plan => Boolean(result.today) && plan.lines.some(line => !line.bothWays);

/** @returns {import('../map/map.js').Scene} */
export function scene(plan, planIndex) {
  const hasLoads = plan.zones.length > 0, hasAreas = result.study && geography.zones.length > 0;
  const hasPatterns = plan.lines.some(line => !line.bothWays), transfers = transfersLayer(plan);
  if (transfers) transfers.legend.title = ofTrips(transfers.legend.title);
  const lines = withPatterns(shownLines(plan), planIndex);
  return {
    lines,
    hasPatterns,
    key: paintOf(plan).key,
    loadUnit: hasLoads && ofTrips('Passengers an hour'),
    zones: hasAreas ? zoneLayers(plan) : undefined,
    extent: hasAreas && geography.zones.length > 1 ? zoneExtent() : undefined,
    over: [transfers, fullStopsLayer(plan, SAVING_UNIT), plan.againstToday && lostStopsLayer(plan.againstToday)],
    columns: plan.againstToday ? [
      { head: 'Status', kind: 'text', cell: statusOf },
      { head: 'Headway today', cell: line => fixed(line.todayHeadway, 0) },
      { head: 'Headway', cell: line => fixed(line.headway, 0) },
      { head: 'Buses', cell: line => number(line.buses) },
    ] : [
      { head: 'Buses/h', cell: line => fixed(line.frequency, 1) },
      { head: 'Minutes', cell: line => fixed(line.minutes, 0) },
      { head: 'Buses', cell: line => number(line.buses) },
      hasLoads && { head: ofTrips('Boardings'), cell: line => whole(line.boardings) },
    ].filter(Boolean),
    ...(plan.againstToday && hasPatterns && byStatus(plan, lines)),
  };
}

function byStatus(plan, own) {
  const today = showsDropped(plan) ? withPatterns(linesOf(result.today.lines), result.plans.length) : [];
  const dropped = (today.length > 0 ? plan.dropped : []).map(({ todayLine }, at) => {
    const line = today[todayLine - 1];
    const source = { ...line.source, kept: false, status: 'dropped', todayHeadway: line.source.headway, headway: null, buses: 0 };
    return { ...line, index: own.length + at, colour: STATUS_COLOURS.dropped, source };
  });
  const formerCourses = ({ status, todayLine }) => status === 'changed' && today[todayLine - 1]?.patterns.map(pattern => pattern.course);
  const lines = [...own.map(line => ({ ...line, formerCourses: formerCourses(line.source) })), ...dropped];
  const isUntouched = status => status === 'same' || status === 'kept';
  const isFew = own.length <= FEW_LINES, hasFewChanges = lines.filter(line => !isUntouched(statusOf(line.source))).length <= FEW_CHANGES;
  const layers = Object.entries(STATUS_COLOURS).map(([status, fill]) => {
    const same = lines.filter(line => statusOf(line.source) === status);
    const layer = patternsLayer({ lines: same, key: [{ fill, text: status }] }, {
      isFew, opacity: 0.9, boldness: isFew || isUntouched(status) ? 1 : hasFewChanges ? BOLD : Math.sqrt(BOLD),
      dashes: status === 'dropped' && (isFew ? '1 7' : '1 4'),
    });
    return same.length > 0 && { ...layer, name: status[0].toUpperCase() + status.slice(1), lines: same };
  });

  // Today's lines are only a backdrop, so they have no index by which a click could choose one.
  const backdrop = today.map(line => ({ ...line, index: null, colour: INK }));
  const todayLayer = today.length > 0 && {
    ...patternsLayer({ lines: backdrop, key: [{ fill: INK, opacity: 0.45, text: 'today' }] }, { isFew, opacity: 0.45 }),
    name: 'Today’s lines', isOn: false,
  };
  return { lines, lineLayers: [todayLayer, ...layers] };
}

function zoneLayers({ zones, metrics, accessCounts, accessMinutes, againstToday }) {
  const reach = `${accessCounts} within ${accessMinutes} min`, isCompared = Boolean(againstToday);
  return [
    isCompared && zonesLayer(zones.map(zone => zone.change), {
      ...ZONE_STYLE, name: 'Gain and loss', classes: CHANGE_CLASSES, title: ofTrips('Trips from a zone, min against today'),
      describe: minutes => `${signed(minutes, 1)} perceived minutes against today`,
    }),
    isCompared && zonesLayer(zones.map(zone => zone.worseOff), {
      ...ZONE_STYLE, name: 'Worse off', classes: WORSE_OFF_CLASSES, title: ofTrips('Trips from a zone that are worse off, %'), isOn: false,
      describe: share => `${percent(share)} of its ${trip}s are worse off`,
    }),
    zonesLayer(zones.map(zone => zone.perceivedTime), {
      ...ZONE_STYLE, name: 'Trip time', shades: TIME_SHADES, title: ofTrips('Trips from a zone, perceived min'), isOn: !isCompared,
      unit: `perceived minutes for its mean ${trip}`,
    }),
    metrics.access != null && zonesLayer(zones.map(zone => zone.access),
      { ...ZONE_STYLE, name: 'Access', shades: ACCESS_SHADES, title: `Access: ${reach}`, unit: reach, isOn: false }),
  ];
}
