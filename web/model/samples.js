// The sample graphs and queries that samples/index.json and samples/downloads.json list.
import downloads from "../../samples/downloads.json" with { type: "json" };
import index from "../../samples/index.json" with { type: "json" };
import { assetUrl } from "../engine/assets.js";
import { download } from "./downloads.js";

/** @import { Drawing, GraphFile, Options, Summary } from "../engine/protocol.js" */

/**
 * @typedef {object} SampleGraph
 * @property {string} name
 * @property {string} title
 * @property {string[]} files relative to samples/, or the publisher's addresses
 * @property {string} [credit] of a graph that is downloaded from its publisher
 * @property {string} query
 * @property {string} [layout] "layers" sets vertices in rows, by their distance from the sources
 * @property {Record<string, number[]>} [positions] by vertex id
 */

/**
 * @typedef {object} Sample
 * @property {string} name
 * @property {string} title
 * @property {string} graph
 * @property {string} [about]
 * @property {string} [query]
 * @property {string} [file] holds the query, relative to samples/
 * @property {Partial<Options>} [options]
 */

export const sampleGraphs = /** @type {SampleGraph[]} */ (/** @type {unknown} */ ([...index.graphs, ...downloads]));
export const sampleGroups = /** @type {{title: string, samples: Sample[]}[]} */ (index.groups);

/** @param {string | undefined} name */
export function findSampleGraph(name) {
  return sampleGraphs.find((graph) => graph.name === name);
}

/** @param {string} name */
export function findSample(name) {
  return sampleGroups.flatMap((group) => group.samples).find((sample) => sample.name === name);
}

/** @param {string} path */
async function fetchSample(path) {
  const response = await fetch(assetUrl(`samples/${path}`));
  if (!response.ok) throw new Error(`The sample ${path} could not be loaded: the server answered ${response.status}.`);
  return response;
}

/**
 * @param {string} name
 * @param {AbortSignal} [signal]
 * @returns {Promise<GraphFile[]>}
 */
export async function sampleFiles(name, signal) {
  const graph = findSampleGraph(name);
  if (!graph) {
    const names = sampleGraphs.map((known) => known.name).join(", ");
    throw new Error(`There is no sample graph named "${name}". The samples are ${names}.`);
  }
  if (graph.credit) return Promise.all(graph.files.map((address) => download(address, signal)));
  const read = async (/** @type {string} */ path) => new Uint8Array(await (await fetchSample(path)).arrayBuffer());
  return Promise.all(graph.files.map(async (path) => ({ name: path.replace(/.*\//, ""), bytes: await read(path) })));
}

/**
 * A sample's drawing as the build recorded it, to show while the engine downloads.
 * @param {string} name
 * @returns {Promise<{drawing: Drawing, summary: Summary}>}
 */
export async function samplePreview(name) {
  if (findSampleGraph(name)?.credit) throw new Error("The build has no graph that stays with its publisher.");
  return (await fetchSample(`previews/${name}.json`)).json();
}

/** @param {Sample} sample */
export async function sampleQuery(sample) {
  return sample.file ? (await (await fetchSample(sample.file)).text()).trimEnd() : (sample.query ?? "");
}
