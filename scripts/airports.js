// Makes the airports sample from two files of the vega-datasets package.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { csvFormatRows, csvParse } from "d3-dsv";

const CREDIT = `The airports graph: US airports, and the routes flown between them in 2008.

Routes and flight counts: US Bureau of Transportation Statistics.
Airports: attributed to the US Federal Aviation Administration.
Both are works of the US government, taken from flights-airport.csv and airports.csv
of the vega-datasets package (https://github.com/vega/vega-datasets).

Airports without a route are left out. The distances in miles and the drawing's x and y
are computed from the latitudes and longitudes.
`;
const EARTH_RADIUS_MILES = 3958.8;
/** A degree of longitude is shorter than one of latitude, by about this much across the United States. */
const MAP_SCALE = { x: 55, y: -70 };

/** @typedef {Record<string, string>} Row */

/** @param {string} name */
function table(name) {
  const text = readFileSync(new URL(`../node_modules/vega-datasets/data/${name}`, import.meta.url), "utf8");
  return /** @type {Row[]} */ (csvParse(text));
}

/** @type {(from: Row, to: Row) => number} the great-circle distance */
function miles(from, to) {
  const [lat1, lon1, lat2, lon2] = [from.latitude, from.longitude, to.latitude, to.longitude].map(
    (degrees) => (Number(degrees) * Math.PI) / 180,
  );
  const haversine =
    Math.sin((lat2 - lat1) / 2) ** 2 + Math.cos(lat1) * Math.cos(lat2) * Math.sin((lon2 - lon1) / 2) ** 2;
  return Math.round(2 * EARTH_RADIUS_MILES * Math.asin(Math.sqrt(haversine)));
}

/** @param {string} folder */
export function writeAirports(folder) {
  const routes = table("flights-airport.csv");
  const served = new Set(routes.flatMap((route) => [route.origin, route.destination]));
  const airports = table("airports.csv").filter((airport) => served.has(airport.iata));
  const ids = new Map(airports.map((airport, i) => [airport.iata, i + 1]));
  const known = (/** @type {string} */ text) => (text === "NA" ? "" : text);
  const vertices = airports.map(({ iata, name, city, state, latitude, longitude }) => {
    const [x, y] = [Math.round(Number(longitude) * MAP_SCALE.x), Math.round(Number(latitude) * MAP_SCALE.y)];
    return [ids.get(iata), "airport", iata, name, known(city), known(state), latitude, longitude, x, y];
  });
  const edges = routes.map(({ origin, destination, count }, i) => {
    const [from, to] = [ids.get(origin), ids.get(destination)];
    if (!from || !to) throw new Error(`The route from ${origin} to ${destination} has an unknown airport.`);
    return [1001 + i, "route", from, to, count, miles(airports[from - 1], airports[to - 1])];
  });
  /** @type {(name: string, header: string, rows: unknown[][]) => void} */
  const write = (name, header, rows) =>
    writeFileSync(join(folder, name), `${header}\n${csvFormatRows(rows.map((row) => row.map(String)))}\n`);
  mkdirSync(folder, { recursive: true });
  const columns = "code:String,title:String,city:String,state:String,lat:Double,lon:Double,x:Int,y:Int";
  write("airports.csv", `~id,~label,${columns}`, vertices);
  write("routes.csv", "~id,~label,~from,~to,flights:Int,miles:Int", edges);
  writeFileSync(join(folder, "CREDIT.txt"), CREDIT);
}
