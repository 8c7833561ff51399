// What a session has been given and has run, so that its graph can be built again.
import { EngineLost } from "../engine/client.js";
import { stillNeeded } from "./earlier-runs.js";
import { sampleFiles } from "./samples.js";

/** @import { Session } from "../engine/client.js" */
/** @import { GraphFile, Origin, Summary, Variable } from "../engine/protocol.js" */
/** @import { Earlier } from "./earlier-runs.js" */
/** @import { GraphSource } from "./graph-source.js" */

/** In vertices and edges. Copying more after every change would take seconds. */
const LARGEST_COPIED = 100_000;

export class Journal {
  /** @type {GraphSource} the last source that was loaded, with every run since. Unlike a copy, it gives new elements the same ids. */
  exact = { sample: "empty" };
  /** @type {Origin} what rebuilds the graph as it is now */
  #origin = { files: [], earlier: [] };
  /** @type {GraphFile[]} */
  #loadedFiles = [];
  /** @type {Map<string, GraphFile[]>} the sample graphs that the engine has been given for TinkerFactory */
  #samples = new Map();

  /** @param {Session} session */
  constructor(session) {
    this.session = session;
  }

  /**
   * @param {GraphSource} source that has just been loaded
   * @param {Origin} origin
   */
  start(source, origin) {
    this.exact = source;
    this.#origin = origin;
    this.#loadedFiles = origin.files;
  }

  /** Has a new worker rebuild the graph as it is now, with no run on it. */
  resetRecovery() {
    this.session.recovery = [
      ["provide", { files: [...this.#samples.values()].flat() }],
      ["load", this.#origin],
    ];
  }

  /**
   * Adds a run, and returns the source that it makes of the one before. A graph is copied if it is small and has no
   * variables. Otherwise it is kept as what it was loaded from, followed by the scripts that have run since.
   * @param {Earlier} run
   * @param {GraphSource} before
   * @param {Summary} summary
   * @param {Variable[]} variables
   * @returns {Promise<GraphSource>}
   */
  async add(run, before, { vertices, edges }, variables) {
    const earlier = stillNeeded([...(this.exact.earlier ?? []), run], true);
    this.exact = { ...this.exact, earlier };
    const copied = vertices + edges <= LARGEST_COPIED && !variables.length && run.changed && !earlier[0].name;
    const files = copied ? await this.copyGraph() : this.#loadedFiles;
    this.#origin = { files, earlier: copied ? [] : earlier };
    return copied ? { ...before, changed: files, earlier: undefined } : this.exact;
  }

  async copyGraph() {
    try {
      return (await this.session.call("export", { what: "graph", format: "graphson" })).files;
    } catch (error) {
      if (error instanceof EngineLost) throw error;
      throw new Error(`The graph changed, but Undo and a reload will not keep the change. ${error}`);
    }
  }

  /**
   * Makes a call, and makes it again after downloading each sample graph that a TinkerFactory in it asks for.
   * @template {{needs: string}} Reply
   * @param {() => Promise<Reply>} call
   * @param {AbortSignal} signal
   */
  async withSamples(call, signal) {
    const provided = new Set();
    let reply = await call();
    while (reply.needs && !provided.has(reply.needs)) {
      const files = await sampleFiles(reply.needs, signal);
      provided.add(reply.needs);
      this.#samples.set(reply.needs, files);
      this.session.recovery.unshift(["provide", { files }]);
      await this.session.call("provide", { files });
      reply = await call();
    }
    return reply;
  }
}
