// Imports the feed named on the command line, and prints what the reader then holds as JSON.
import * as gtfs from 'gtfs';

const config = { sqlitePath: ':memory:', verbose: false, agencies: [{ path: process.argv[2] }] };
gtfs.openDb(config);
await gtfs.importGtfs(config);

const order = [['route_id', 'ASC'], ['direction_id', 'ASC']];
const trips = gtfs.getTrips({}, [], order).map(({ trip_id, route_id, direction_id, shape_id }) => ({
  route: route_id,
  direction: direction_id,
  stops: gtfs.getStoptimes({ trip_id }, [], [['stop_sequence', 'ASC']]).map(call => call.stop_id),
  headway: gtfs.getFrequencies({ trip_id })[0].headway_secs,
  shapePoints: gtfs.getShapes({ shape_id }).length,
}));
console.log(JSON.stringify({ agencies: gtfs.getAgencies(), stops: gtfs.getStops(), trips }));
