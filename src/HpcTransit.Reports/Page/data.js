// What HtmlReport.cs puts in the page: result.json, and the map's Geography (null where there is no map).

const data = JSON.parse(document.getElementById('data').textContent);
export const result = data.result;
export const geography = data.geography;

/** @typedef {{id: string, name?: string, at: [number, number]}} Stop */

/** @type {Map<string, Stop>} */
export const stopsById = new Map(geography?.stops.map(stop => [stop.id, stop]));

export const nameOf = stop => stop.name ?? stop.id;
export const nameOfId = id => nameOf(stopsById.get(id));
