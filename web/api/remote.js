// The engine in the place of a Gremlin Server, for programs that use the official client.
import gremlin from "gremlin";
import { ScriptWriter } from "./bytecode.js";

/** @import { Engine } from "./types/engine.js" */

// The client's published types describe an older version.
const { driver, process: client, structure } = /** @type {any} */ (gremlin);

const NORMAL_CLOSURE = 1000;

// The client reads these types from GraphBinary, which a server would send, but not from GraphSON.
const asNumber = { deserialize: (/** @type {any} */ json) => Number(json["@value"]) };
const asBigInt = { deserialize: (/** @type {any} */ json) => BigInt(json["@value"]) };
const reader = new structure.io.GraphSONReader({
  serializers: { "gx:Byte": asNumber, "gx:Int16": asNumber, "gx:BigDecimal": asNumber, "gx:BigInteger": asBigInt },
});

/**
 * Gives a fault of the query the form that a server's has.
 * @param {any} error
 * @param {number} code
 */
function asResponse(error, code) {
  if (error?.name !== "GremlinError") return error;
  const status = { code, message: error.message };
  if (error.limit === "time") status.code = 598;
  if (error.deliberate) status.code = 595;
  return Object.assign(new driver.ResponseError(`Server error: ${status.message} (${status.code})`, status), {
    cause: error,
  });
}

/**
 * Returns GraphSON whose elements have no properties, which is what materializeProperties "tokens" asks for.
 * @param {any} json
 * @returns {unknown}
 */
function withoutProperties(json) {
  if (Array.isArray(json)) return json.map(withoutProperties);
  if (json?.constructor !== Object || json["@type"] === "tinker:graph") return json;
  const fields = Object.entries(json).filter(([name]) => name !== "properties");
  return Object.fromEntries(fields.map(([name, field]) => [name, withoutProperties(field)]));
}

/** @typedef {(...args: unknown[]) => void} Listener */

export class EngineClient {
  isOpen = true;
  #engine;
  /** @type {Set<Listener>} With no socket, closing is the only event. */
  #closeListeners = new Set();

  /** @param {Engine} engine */
  constructor(engine) {
    this.#engine = engine;
  }

  async open() {
    this.isOpen = true;
  }

  async close() {
    if (!this.isOpen) return;
    this.isOpen = false;
    for (const listener of [...this.#closeListeners]) listener(NORMAL_CLOSURE, "");
  }

  /**
   * @param {string} event
   * @param {Listener} listener
   */
  addListener(event, listener) {
    if (event === "close") this.#closeListeners.add(listener);
  }

  /**
   * @param {string} event
   * @param {Listener} listener
   */
  removeListener(event, listener) {
    if (event === "close") this.#closeListeners.delete(listener);
  }

  /**
   * @param {unknown} message a script, which gives values, or bytecode, which gives traversers
   * @param {Record<string, unknown> | null} [bindings]
   * @param {import("./bytecode.js").RequestOptions} [requestOptions]
   */
  async submit(message, bindings, requestOptions) {
    await this.open();
    const writer = new ScriptWriter();
    for (const [name, value] of Object.entries(bindings ?? {})) writer.variables[name] = writer.datum(value);
    const isScript = typeof message === "string";
    const script = isScript ? message : writer.traversal(message, "g");
    const { evaluationTimeout, materializeProperties } = { ...writer.options, ...requestOptions };
    const timeoutMs = Number(evaluationTimeout ?? 0);
    const { results } = await this.#engine.run(script, { variables: writer.variables, timeoutMs }).catch((error) => {
      throw asResponse(error, isScript ? 597 : 500);
    });
    const read = (/** @type {unknown} */ json) =>
      reader.read(materializeProperties === "tokens" ? withoutProperties(json) : json);
    const traversers = results.map(({ graphson, bulk }) => new client.Traverser(read(graphson), Number(bulk)));
    return new driver.ResultSet(
      isScript ? traversers.flatMap(({ object, bulk }) => Array(bulk).fill(object)) : traversers,
    );
  }
}

export class EngineConnection extends driver.RemoteConnection {
  #client;

  /** @param {Engine} engine */
  constructor(engine) {
    super("gremlin-playground:");
    this.#client = new EngineClient(engine);
  }

  get isOpen() {
    return this.#client.isOpen;
  }

  open() {
    return this.#client.open();
  }

  close() {
    return this.#client.close();
  }

  /** @param {unknown} bytecode */
  async submit(bytecode) {
    return new driver.RemoteTraversal((await this.#client.submit(bytecode)).toArray());
  }

  createSession() {
    throw new Error("Graph does not support transactions. Each traversal is atomic by itself.");
  }

  /** @type {EngineClient["addListener"]} */
  addListener(event, listener) {
    this.#client.addListener(event, listener);
  }

  /** @type {EngineClient["removeListener"]} */
  removeListener(event, listener) {
    this.#client.removeListener(event, listener);
  }
}
