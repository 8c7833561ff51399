// A workspace's graph: loading it, keeping what runs do to it, and taking that back. It has no DOM.
import { connection } from "../engine/client.js";
import { stillNeeded } from "./earlier-runs.js";
import { isSameSample, originOf } from "./graph-source.js";
import { Journal } from "./journal.js";
import { findSampleGraph, samplePreview } from "./samples.js";

/** @import { Run } from "../engine/protocol.js" */
/** @import { GraphSource } from "./graph-source.js" */
/** @import { Workspace } from "./workspace.js" */

const UNDO_DEPTH = 20;

export class Loader {
  /** @type {GraphSource[]} */
  undoable = [];
  /** @type {GraphSource | undefined} the source before the last run, if that changed the graph or a variable */
  beforeRun;

  #workspace;
  #notify;
  #journal;

  /**
   * @param {Workspace} workspace
   * @param {() => void} notify
   */
  constructor(workspace, notify) {
    this.#workspace = workspace;
    this.#notify = notify;
    this.#journal = new Journal(workspace.session);
  }

  /**
   * The source on which the query gives the run on show, with no earlier run that it does not need.
   * @returns {GraphSource}
   */
  get sourceOfRun() {
    const workspace = this.#workspace;
    const run = workspace.fresh && !workspace.run?.server ? workspace.run : undefined;
    const source = (run && this.beforeRun) || workspace.source;
    const earlier = stillNeeded(source.earlier ?? [], !run || Boolean(run.error) || run.variableUse.readEarlier);
    return { ...source, earlier: earlier.length ? earlier : undefined };
  }

  /**
   * Replaces the graph. If that fails, the graph stays as it was.
   * @param {GraphSource | ((signal: AbortSignal) => Promise<GraphSource | undefined>)} wanted a function may give none after all
   * @param {{report?: boolean}} [how]
   * @returns {Promise<boolean>} whether it loaded
   */
  load(wanted, { report = false } = {}) {
    const workspace = this.#workspace;
    return workspace.perform("Loading the graph", async () => {
      const source = typeof wanted === "function" ? await wanted(workspace.signal) : wanted;
      if (!source) return false;
      const previous = workspace.loads ? workspace.source : undefined;
      if (!workspace.summary) this.#preview(source);
      workspace.scope = "";
      const loaded = await this.#install(source);
      if (!loaded) return false;
      if (previous && !isSameSample(previous, source)) this.#remember(previous);
      if (report) workspace.report = loaded;
      return true;
    });
  }

  undo() {
    return this.#workspace.perform("Restoring the graph", async () => {
      const previous = this.undoable.at(-1);
      if (!previous || !(await this.#install(previous))) return false;
      this.undoable = this.undoable.slice(0, -1);
      this.#workspace.status = "The graph is as it was before the last change.";
      return true;
    });
  }

  /** Returns to the graph and the variables that there were at the start. */
  reset() {
    const setUp = this.#journal.exact.earlier?.filter((run) => run.name);
    return this.load({ ...this.#workspace.source, changed: undefined, earlier: setUp?.length ? setUp : undefined });
  }

  /** Keeps the graph as it is. */
  clearVariables() {
    return this.load(async () => {
      const { source } = this.#workspace;
      const onlyAssigned = source.earlier?.every((run) => run.use && !run.changed);
      return {
        ...source,
        changed: onlyAssigned ? source.changed : await this.#journal.copyGraph(),
        earlier: undefined,
      };
    });
  }

  /**
   * Records what a run changed, for Undo, for a reload and for a new worker.
   * @param {string} script
   * @param {Run} run
   */
  async keep(script, { changed, variableUse: use, summary }) {
    if (!changed && !use.assigned.length && !use.alteredEarlier) return;
    const workspace = this.#workspace;
    const entry = { script, options: { ...workspace.options, looks: [] }, changed, use };
    const source = await this.#journal.add(entry, workspace.source, summary, workspace.variables);
    this.beforeRun = workspace.source;
    if (changed) this.#remember(workspace.source);
    workspace.source = source;
  }

  /**
   * Returns to the graph and the variables that the last run started on.
   * @returns {Promise<boolean>} whether it could
   */
  async takeBackRun() {
    const changed = this.#workspace.run?.changed;
    if (this.beforeRun && !(await this.#install(this.beforeRun))) return false;
    if (changed) this.undoable = this.undoable.slice(0, -1);
    return true;
  }

  forgetRun() {
    this.beforeRun = undefined;
    this.#journal.resetRecovery();
  }

  /**
   * Makes a call, with the sample graphs that it asks for.
   * @template {{needs: string}} Reply
   * @param {() => Promise<Reply>} call
   */
  withSamples(call) {
    return this.#journal.withSamples(call, this.#workspace.signal);
  }

  /** @param {GraphSource} source */
  async #preview(source) {
    if (connection.ready || source.changed || source.earlier || !source.sample || !findSampleGraph(source.sample))
      return;
    const preview = await samplePreview(source.sample).catch(() => undefined);
    if (!preview || connection.ready || this.#workspace.summary) return;
    Object.assign(this.#workspace, preview, { source });
    this.#notify();
  }

  /** @param {GraphSource} source */
  async #install(source) {
    const workspace = this.#workspace;
    connection.start();
    const origin = await originOf(source, workspace.signal);
    workspace.player.pause();
    const loaded = await this.withSamples(() =>
      workspace.session.call("load", { ...workspace.pictureOf(source), ...origin }),
    );
    if (loaded.error) {
      workspace.problem = { ...loaded.error, hint: `${loaded.error.hint} The graph is as it was.`.trim() };
      return undefined;
    }
    workspace.loads++;
    this.#journal.start(source, origin);
    workspace.forgetRun();
    const { variables, summary, drawing } = loaded;
    Object.assign(workspace, { source, variables, summary, drawing, run: undefined, report: undefined });
    if (!workspace.vocabulary) setTimeout(() => this.#learnVocabulary());
    return loaded;
  }

  /** Only the editor's help needs it, so it waits behind the first run, and a failure is retried at the next load. */
  async #learnVocabulary() {
    const workspace = this.#workspace;
    await workspace.idle;
    workspace.vocabulary = await workspace.session.call("vocabulary", {}).catch(() => undefined);
  }

  /** @param {GraphSource} source */
  #remember(source) {
    this.undoable = [...this.undoable, source].slice(-UNDO_DEPTH);
  }
}
