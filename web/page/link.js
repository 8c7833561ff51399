// The address's fragment, in its plain and its packed form. docs/links.md describes both.

import { checkedLooks } from "../model/looks.js";

/** @import { GraphFile, Options } from "../engine/protocol.js" */
/** @import { GraphSource } from "../model/graph-source.js" */

/**
 * @typedef {object} Link
 * @property {string} [sample] a sample query, which brings its own graph and options
 * @property {GraphSource} [graph]
 * @property {string} [query]
 * @property {Partial<Options>} options
 * @property {number} [moment]
 * @property {boolean} [debugging]
 * @property {string} [view] what the stage shows, unless that is the graph
 * @property {string} [graphFile] the file that holds a graph too large for the link
 */

const VERSION = 1;
/** Browsers take more, but few places that a link is pasted into do. */
const LONGEST_FRAGMENT = 32_000;
/** Deflate shrinks by at most 1,032 to 1, so no fragment within the limit unpacks to more than this. */
const MOST_UNPACKED_BYTES = LONGEST_FRAGMENT * 1032;
const OPTION_TYPES = {
  dialect: "string",
  schedule: "string",
  optimize: "boolean",
  partitions: "number",
  partitionBy: "string",
  limits: "object",
};

/** @param {string} how */
function damaged(how) {
  return new Error(`This link is damaged: ${how}. Ask for it again, and copy the whole of it.`);
}

/** @param {Uint8Array} bytes */
function toBase64(bytes) {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** @param {string} text */
function fromBase64(text) {
  return Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (letter) => letter.charCodeAt(0));
}

/**
 * Text stays text, which compresses far better than its base64 would.
 * @param {GraphFile} file
 */
function packFile({ name, bytes, reading, roles }) {
  try {
    return { name, text: new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes), reading, roles };
  } catch {
    return { name, base64: toBase64(bytes), reading, roles };
  }
}

/**
 * @param {unknown} field
 * @param {string} type
 * @returns {any} the field, if it is absent or of that type
 */
function optional(field, type) {
  if (field === null || (field !== undefined && typeof field !== type)) throw new TypeError(`expected a ${type}`);
  return field;
}

/**
 * @param {Record<string, unknown>} file
 * @returns {GraphFile}
 */
function unpackFile({ name, text, base64, reading, roles }) {
  const bytes = typeof text === "string" ? new TextEncoder().encode(text) : fromBase64(/** @type {string} */ (base64));
  const stated = { reading: optional(reading, "number"), roles: optional(roles, "string") };
  return { name: String(name), bytes, ...Object.fromEntries(Object.entries(stated).filter(([, value]) => value)) };
}

/** @param {Record<string, unknown> | undefined} given */
function unpackOptions(given) {
  const options = Object.entries(OPTION_TYPES).map(([name, type]) => [name, optional(given?.[name], type)]);
  if (given?.looks) options.push(["looks", checkedLooks(given.looks)]);
  return Object.fromEntries(options.filter(([, value]) => value !== undefined));
}

/** @param {Record<string, any>} run */
function unpackRun({ name, script, options, changed }) {
  if (typeof script !== "string") throw new TypeError("expected a script");
  return { name: optional(name, "string"), script, options: unpackOptions(options), changed: changed === true };
}

/**
 * @param {string} packed
 * @returns {Promise<Link>}
 */
async function unpack(packed) {
  let size = 0;
  const bounded = new TransformStream({
    transform(chunk, stream) {
      size += chunk.length;
      if (size > MOST_UNPACKED_BYTES) throw new RangeError("too large");
      stream.enqueue(chunk);
    },
  });
  const inflated = new Blob([fromBase64(packed)]).stream().pipeThrough(new DecompressionStream("deflate"));
  const work = await new Response(inflated.pipeThrough(bounded)).json();
  if (work.constructor !== Object) throw new TypeError("expected an object");
  const [sample, files] = [optional(work.graph, "string"), work.files?.map(unpackFile)];
  const graph = files && !sample ? { files } : { sample: sample ?? "empty", changed: files };
  return {
    graph: work.earlier ? { ...graph, earlier: work.earlier.map(unpackRun) } : graph,
    query: optional(work.query, "string") ?? "",
    options: unpackOptions(work.options),
    moment: optional(work.moment, "number"),
    debugging: optional(work.debugging, "boolean"),
    view: optional(work.view, "string"),
    graphFile: optional(work.graphFile, "string"),
  };
}

/**
 * @param {Link} link
 * @returns {Promise<string | undefined>} a fragment, or undefined if it would be too long
 */
export async function writeLink({ graph, query, options, moment, debugging, view, graphFile }) {
  const files = graph?.changed ?? graph?.files;
  if (files && files.reduce((size, file) => size + file.bytes.length, 0) > MOST_UNPACKED_BYTES) return undefined;
  const work = {
    graph: graph?.sample,
    files: files?.map(packFile),
    earlier: graph?.earlier?.map(({ name, script, options, changed }) => ({ name, script, options, changed })),
    query,
    options,
    moment,
    debugging,
    view,
    graphFile,
  };
  const deflated = new Blob([JSON.stringify(work)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  const fragment = bytes.length < LONGEST_FRAGMENT ? `#v${VERSION}=${toBase64(bytes)}` : undefined;
  return fragment && fragment.length <= LONGEST_FRAGMENT ? fragment : undefined;
}

/**
 * Splits a fragment. Unlike a form's encoding, it keeps "+" as it is, since queries contain it.
 * @param {string} fragment
 * @returns {Map<string, string>}
 */
export function readFields(fragment) {
  const fields = new Map();
  for (const field of fragment.replace(/^#/, "").split("&")) {
    const [name, ...value] = field.split("=");
    try {
      fields.set(name, decodeURIComponent(value.join("=")));
    } catch {
      throw damaged(`its "${name}" part is cut short or wrongly encoded`);
    }
  }
  return fields;
}

/**
 * @param {string} fragment
 * @returns {Promise<Link | undefined>} undefined if it asks for nothing
 * @throws if it is damaged, or of a later version
 */
export async function readLink(fragment) {
  const fields = readFields(fragment);
  const packed = fields.get(`v${VERSION}`);
  if (packed !== undefined) {
    // Mail and chat programs wrap long lines, and take in the punctuation that follows a link.
    return unpack(packed.replace(/\s|[.,;:!?)\]>'"]+$/g, "")).catch(() => {
      throw damaged("it was cut short or altered on its way");
    });
  }
  if ([...fields.keys()].some((name) => /^v\d+$/.test(name))) {
    throw new Error("This link was made by a later version of the playground than this one.");
  }
  if (!["sample", "graph", "q"].some((name) => fields.has(name))) return undefined;
  const options = Object.fromEntries([...fields].filter(([name]) => name === "dialect" || name === "schedule"));
  const graph = fields.has("graph") ? { sample: fields.get("graph") } : undefined;
  const moment = fields.has("t") ? Number(fields.get("t")) : undefined;
  return { sample: fields.get("sample"), graph, query: fields.get("q"), options, moment, view: fields.get("view") };
}
