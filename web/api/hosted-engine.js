// The public Engine, over a session of the runtime that the page uses. It runs on the caller's thread, and lets
// the event loop turn every few tens of milliseconds.
import { Queue } from "../engine/queue.js";
import { startRuntime } from "../engine/runtime.js";
import { decode, encode, parseReply, whole } from "./values.js";

/** @import { GraphFile, Run } from "../engine/protocol.js" */
/** @import { Runtime } from "../engine/runtime.js" */
/** @import { Engine, GraphInput, Reply, Result, RunOptions, TraceEvent } from "./types/engine.js" */

/** @typedef {(url: URL) => Promise<Uint8Array<ArrayBuffer>>} Reader */

const MOST_EVENTS = 100_000;
const LONGEST_LIST = 2 ** 24;

export class GremlinError extends Error {
  name = "GremlinError";

  /** @param {{message: string}} fault the error of a reply */
  constructor({ message, ...details }) {
    super(message);
    Object.assign(this, details);
  }
}

/**
 * @param {GraphInput} input
 * @returns {GraphFile}
 */
function fileOf(input) {
  const { name, content, roles = "" } = typeof input === "string" ? { name: "", content: input } : (input ?? {});
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  if (typeof name !== "string" || !(bytes instanceof Uint8Array)) {
    throw new TypeError("A graph is a sample's name, a text, or {name, content} with a string or a Uint8Array.");
  }
  if (typeof roles !== "string") throw new TypeError('Roles are a string, such as "source=Payer, target=Payee".');
  return { name, bytes, roles, reading: 0 }; // nothing is stored, so it is always today's reading
}

/**
 * Replaces the name of the one sample that is shipped beside the engine, rather than in it, by its files.
 * Their addresses are spelled out, so that other bundlers can follow them.
 * @param {GraphInput[]} graph
 * @param {Reader} read
 */
async function withShipped(graph, read) {
  if (!graph.includes("airports")) return graph;
  /** @type {GraphInput[]} */
  const files = [
    { name: "airports.csv", content: await read(new URL("../samples/airports/airports.csv", import.meta.url)) },
    { name: "routes.csv", content: await read(new URL("../samples/airports/routes.csv", import.meta.url)) },
  ];
  return graph.flatMap((input) => (input === "airports" ? files : [input]));
}

/** @param {{value: unknown, bulk: number | string}[]} raw */
function resultsIn(raw) {
  /** @type {Result[]} */
  const results = raw.map(({ value, bulk }) => ({ value: decode(value), graphson: value, bulk: whole(bulk) }));
  const toList = () => {
    if (results.reduce((total, { bulk }) => total + Number(bulk), 0) > LONGEST_LIST) {
      throw new RangeError("There are too many results for a list. Read `results`, which have their bulks.");
    }
    return results.flatMap(({ value, bulk }) => Array(Number(bulk)).fill(value));
  };
  return { results, toList };
}

/**
 * @param {Run} run whose file is a reply of gremlin batch
 * @param {boolean | undefined} session
 * @returns {Reply}
 */
function replyIn(run, session) {
  const { error, results, outputs: raw, notes = [], printed = [], ms } = parseReply(run.files[0].bytes);
  if (error) throw new GremlinError(error);
  const reply = { ...resultsIn(results), notes, printed, ms };
  if (!session) return reply;
  const outputs = run.outputs.map(({ from, to, printed }, i) => ({ from, to, printed, ...resultsIn(raw[i]) }));
  return { ...reply, outputs, variables: run.variables };
}

/**
 * @param {string} script
 * @param {RunOptions} options
 */
function requestOf(script, { variables = {}, dialect, schedule, optimize, timeoutMs = 0, dryRun, session }) {
  if (typeof script !== "string") throw new TypeError("The script must be a string.");
  if (!(timeoutMs >= 0)) throw new RangeError("timeoutMs must be a positive number.");
  return {
    forProgram: true,
    script,
    variables: Object.fromEntries(Object.entries(variables).map(([name, value]) => [name, encode(value)])),
    dialect,
    schedule,
    optimize,
    timeoutMs: Math.min(timeoutMs, 2 ** 40),
    readOnly: dryRun,
    session,
  };
}

/** @implements {Engine} */
class HostedEngine {
  #runtime;
  #read;
  #session;
  #closed = false;
  #queue = new Queue();

  /**
   * @param {Runtime} runtime
   * @param {number} session
   * @param {Reader} read
   */
  constructor(runtime, session, read) {
    this.#read = read;
    this.#runtime = runtime;
    this.#session = session;
  }

  /** @param {GraphInput[]} graph */
  load(...graph) {
    return this.#inTurn(async () => {
      const request = { files: (await withShipped(graph, this.#read)).map(fileOf), forProgram: true };
      const { error, summary, notes, warnings, files } = await this.#runtime.call(this.#session, "load", request);
      if (error) throw new GremlinError(parseReply(files[0].bytes).error);
      return { vertices: summary.vertices, edges: summary.edges, notes: notes.map((note) => note.message), warnings };
    });
  }

  /**
   * @param {string} script
   * @param {RunOptions} [options]
   */
  run(script, options = {}) {
    return this.#inTurn(async () => (await this.#query(script, options, false)).reply);
  }

  /**
   * @param {string} script
   * @param {RunOptions} [options]
   */
  trace(script, options = {}) {
    return this.#inTurn(async () => {
      const { reply, run } = await this.#query(script, { ...options, optimize: options.optimize ?? false }, true);
      /** @type {TraceEvent[]} */
      const events = [];
      while (events.length < run.events) {
        const { rows } = await this.#runtime.call(this.#session, "events", { from: events.length, count: run.events });
        events.push(...rows.map(({ kind, step, traverser, sentence }) => ({ kind, step, traverser, sentence })));
      }
      const steps = run.steps.map(({ text, depth, from, to }) => ({ text, depth, from, to }));
      return { ...reply, steps, events, truncated: run.truncated };
    });
  }

  /**
   * @param {string} script
   * @param {RunOptions} [options]
   */
  advise(script, options = {}) {
    return this.#review(options, async () => {
      const { advice } = await this.#runtime.call(this.#session, "advise", requestOf(script, options));
      return advice.map(({ hint, ...remark }) => remark);
    });
  }

  /**
   * @param {string} script
   * @param {string | number | bigint} [expected]
   * @param {RunOptions} [options]
   */
  whyNot(script, expected = "", options = {}) {
    return this.#review(options, async () => {
      if (typeof expected === "object") throw new TypeError('Give the result as the console prints it, as in "v[6]".');
      const question = { ...requestOf(script, options), text: String(expected), repair: true };
      const { hint, moment, places, ...verdict } = await this.#runtime.call(this.#session, "whyNot", question);
      return verdict;
    });
  }

  /**
   * A review that is stopped answers with what it has, but the caller has asked for none of it.
   * @template T
   * @param {RunOptions} options
   * @param {() => Promise<T>} work
   */
  #review({ signal }, work) {
    return this.#inTurn(() => this.#stoppable(signal, work).finally(() => signal?.throwIfAborted()));
  }

  async close() {
    if (this.#closed) return;
    const closing = this.#inTurn(() => this.#runtime.call(this.#session, "close", {}));
    this.#closed = true;
    await closing;
  }

  /**
   * @template T
   * @param {() => Promise<T>} work
   */
  #inTurn(work) {
    if (this.#closed) return Promise.reject(new Error("The engine is closed."));
    return this.#queue.add(work);
  }

  /**
   * @param {string} script
   * @param {RunOptions} options
   * @param {boolean} trace
   */
  #query(script, options, trace) {
    const request = { ...requestOf(script, options), trace, limits: { events: MOST_EVENTS } };
    return this.#stoppable(options.signal, async () => {
      const run = await this.#runtime.call(this.#session, "run", request);
      return { run, reply: replyIn(run, options.session) };
    });
  }

  /**
   * @template T
   * @param {AbortSignal | undefined} signal
   * @param {() => Promise<T>} work
   */
  async #stoppable(signal, work) {
    signal?.throwIfAborted();
    const stop = () => this.#runtime.stop(this.#session);
    signal?.addEventListener("abort", stop);
    try {
      return await work();
    } catch (error) {
      signal?.throwIfAborted();
      throw error;
    } finally {
      signal?.removeEventListener("abort", stop);
    }
  }
}

/**
 * Returns createEngine() for a platform.
 * @param {Reader} read gives a file of the package
 * @returns {typeof import("./types/engine.js").createEngine}
 */
export function engineFactory(read) {
  /** @type {Promise<Runtime> | undefined} */
  let shared;
  let sessions = 0;
  return async (...graph) => {
    if (!shared) {
      shared = read(new URL(ENGINE_PATH, import.meta.url))
        .then(WebAssembly.compile)
        .then(startRuntime);
      // After a failed download or the runtime's death, the next engine starts afresh.
      const forget = () => (shared = undefined);
      shared.then((runtime) => runtime.exited).then(forget, forget);
    }
    const engine = new HostedEngine(await shared, ++sessions, read);
    try {
      if (graph.length) await engine.load(...graph);
    } catch (error) {
      await engine.close();
      throw error;
    }
    return engine;
  };
}
