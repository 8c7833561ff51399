// JavaScript's values to and from GraphSON 3, which is how they cross into the engine.

/** @import { Property, Value } from "./types/engine.js" */

/** @type {WeakMap<object, unknown>} the GraphSON that each element was read from */
const elements = new WeakMap();

/**
 * Parses a reply, with the numbers that a double would round as strings. Inside a string the quotes would be escaped.
 * @param {Uint8Array} bytes
 * @returns {any}
 */
export function parseReply(bytes) {
  const exact = /("bulk":|(?:Int64|BigInteger)","@value":)(-?\d{16,})|(BigDecimal","@value":)([-+.\dE]+)/g;
  const text = new TextDecoder().decode(bytes);
  return JSON.parse(
    text.replace(exact, (_, key, digits, decimalKey, decimal) => `${key ?? decimalKey}"${digits ?? decimal}"`),
  );
}

/** @param {number | string} digits */
export function whole(digits) {
  return Number.isSafeInteger(Number(digits)) ? Number(digits) : BigInt(digits);
}

/**
 * @param {any[]} flat keys and values in turn
 * @returns {[Value, Value][]}
 */
function pairs(flat) {
  return Array.from({ length: flat.length / 2 }, (_, i) => [decode(flat[2 * i]), decode(flat[2 * i + 1])]);
}

/**
 * @param {any} owner
 * @returns {Property[]}
 */
function propertiesOf(owner) {
  return /** @type {Property[]} */ (
    Object.values(owner.properties ?? {})
      .flat()
      .map(decode)
  );
}

/** @type {Record<string, (content: any) => Value>} */
const READERS = {
  "gx:Byte": Number,
  "gx:Int16": Number,
  "g:Int32": Number,
  "g:Float": Number,
  "g:Double": Number,
  "g:Int64": whole,
  "gx:BigInteger": whole,
  "gx:BigDecimal": String,
  "g:UUID": String,
  "gx:OffsetDateTime": (text) => new Date(text),
  "g:Date": (milliseconds) => new Date(Number(milliseconds)),
  "g:List": (items) => items.map(decode),
  "g:Set": (items) => new Set(items.map(decode)),
  "g:BulkSet": (flat) => pairs(flat).flatMap(([item, count]) => Array(count).fill(item)),
  "g:Map": (flat) => new Map(pairs(flat)),
  "g:Tree": (branches) => new Map(branches.map((/** @type {any} */ b) => [decode(b.key), decode(b.value)])),
  "g:Vertex": (v) => ({ type: "vertex", id: decode(v.id), label: v.label, properties: propertiesOf(v) }),
  "g:Edge": (e) => ({
    type: "edge",
    id: decode(e.id),
    label: e.label,
    outV: decode(e.outV),
    inV: decode(e.inV),
    properties: propertiesOf(e),
  }),
  "g:Property": (p) => ({ type: "property", key: p.key, value: decode(p.value), properties: [] }),
  "g:VertexProperty": (p) => ({
    type: "property",
    id: decode(p.id),
    key: p.label,
    value: decode(p.value),
    properties: /** @type {Property[]} */ (
      Object.entries(p.properties ?? {}).map(([key, value]) => READERS["g:Property"]({ key, value }))
    ),
  }),
  "g:Path": (p) => ({
    type: "path",
    objects: p.objects["@value"].map(decode),
    labels: p.labels["@value"].map((/** @type {any} */ set) => set["@value"]),
  }),
  "tinker:graph": (g) => ({ type: "graph", vertices: g.vertices.map(decode), edges: g.edges.map(decode) }),
};

/**
 * @param {any} json
 * @returns {Value}
 */
export function decode(json) {
  const type = json?.["@type"];
  if (!type) return json;
  if (!READERS[type]) return `${type.slice("g:".length)}.${json["@value"]}`;
  const value = READERS[type](json["@value"]);
  if (type === "g:Vertex" || type === "g:Edge") elements.set(/** @type {object} */ (value), json);
  return value;
}

/**
 * @param {string} type
 * @param {unknown} content
 */
function typed(type, content) {
  return { "@type": type, "@value": content };
}

/**
 * @param {unknown} value
 * @returns {unknown}
 */
export function encode(value) {
  if (value === undefined || value === null) return null;
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number") return Number.isSafeInteger(value) ? value : typed("g:Double", String(value));
  if (typeof value === "bigint")
    return typed(BigInt.asIntN(64, value) === value ? "g:Int64" : "gx:BigInteger", String(value));
  if (value instanceof Date) return typed("gx:OffsetDateTime", value.toISOString());
  if (Array.isArray(value)) return typed("g:List", value.map(encode));
  if (value instanceof Set) return typed("g:Set", [...value].map(encode));
  if (value instanceof Map) return typed("g:Map", [...value].flat().map(encode));
  if (typeof value === "object" && [Object.prototype, null].includes(Object.getPrototypeOf(value))) {
    return elements.get(value) ?? ("@type" in value ? value : encode(new Map(Object.entries(value))));
  }
  throw new TypeError(`A ${Object(value).constructor?.name ?? typeof value} is not a Gremlin value.`);
}
