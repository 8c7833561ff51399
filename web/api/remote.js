// The engine in the place of a Gremlin Server, for programs that use the official client.
import gremlin from "gremlin";
import { ScriptWriter } from "./bytecode.js";

/** @import { Engine } from "./types/engine.js" */

// The client's published types describe an older version.
const { driver, process: client, structure } = /** @type {any} */ (gremlin);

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
  const status = { code: error.limit === "time" ? 598 : code, message: error.message };
  return Object.assign(new driver.ResponseError(`Server error: ${status.message} (${status.code})`, status), {
    cause: error,
  });
}

export class EngineClient {
  isOpen = true;
  #engine;

  /** @param {Engine} engine */
  constructor(engine) {
    this.#engine = engine;
  }

  async open() {
    this.isOpen = true;
  }

  async close() {
    this.isOpen = false;
  }

  /**
   * @param {unknown} message a script, which gives values, or bytecode, which gives traversers
   * @param {Record<string, unknown> | null} [bindings]
   * @param {{evaluationTimeout?: number}} [requestOptions]
   */
  async submit(message, bindings, requestOptions) {
    await this.open();
    const writer = new ScriptWriter();
    for (const [name, value] of Object.entries(bindings ?? {})) writer.variables[name] = writer.datum(value);
    const isScript = typeof message === "string";
    const script = isScript ? message : writer.traversal(message, "g");
    const timeoutMs = requestOptions?.evaluationTimeout ?? writer.timeoutMs;
    const { results } = await this.#engine.run(script, { variables: writer.variables, timeoutMs }).catch((error) => {
      throw asResponse(error, isScript ? 597 : 500);
    });
    const traversers = results.map(({ graphson, bulk }) => new client.Traverser(reader.read(graphson), Number(bulk)));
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

  // There is no socket, so there are no events.
  addListener() {}
  removeListener() {}
}
