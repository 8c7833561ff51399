// What one playground has on show, and the runs of its query. It has no DOM.
// Its loader changes the graph, its selector what is selected and drawn, and its player the moment.
import { connection, EngineLost, Session } from "../engine/client.js";
import { Queue } from "../engine/queue.js";
import { Advisor } from "./advisor.js";
import { scriptOf } from "./excerpt.js";
import { originOf } from "./graph-source.js";
import { Loader } from "./loader.js";
import { Player } from "./player.js";
import { findSampleGraph } from "./samples.js";
import { Selector } from "./selector.js";

/** @import { Comparison, Drawing, Loaded, Message, Options, Run, Summary, Variable, Variant, Vocabulary } from "../engine/protocol.js" */
/** @import { Excerpt } from "./excerpt.js" */
/** @import { GraphSource } from "./graph-source.js" */
/** @import { Selection } from "./selector.js" */

/** @type {Readonly<Options>} */
export const DEFAULT_OPTIONS = {
  dialect: "3.8",
  schedule: "hybrid",
  optimize: false,
  partitions: 3,
  partitionBy: "",
  limits: {},
  looks: [],
};

/** Enough to show how a runaway run began, in little memory and time. */
const GLIMPSE_LIMITS = { events: 50_000, traversers: 100_000, results: 100_000, megabytes: 64, seconds: 1 };
const HISTORY_LENGTH = 50;

/**
 * @param {string} message
 * @returns {Message}
 */
function unplaced(message, hint = "") {
  return { message, hint, from: 0, to: 0, line: 0, column: 0 };
}

/** @param {Run} run */
function lastOutput({ outputs }) {
  return outputs.findIndex((output) => output.last);
}

export class Workspace {
  session = new Session();
  query = "";
  /** @type {Options} */
  options = DEFAULT_OPTIONS;
  /** @type {string[]} queries that were run, newest first */
  history = [];
  /** @type {GraphSource} */
  source = { sample: "empty" };
  /** Counts the graphs that have loaded. */
  loads = 0;
  /** @type {Summary | undefined} */
  summary;
  /** @type {Drawing | undefined} */
  drawing;
  /** @type {Vocabulary | undefined} */
  vocabulary;
  /** @type {Run | undefined} */
  run;
  /** The text that `run` points into. */
  ranQuery = "";
  /** @type {Excerpt | undefined} the part of that text that ran, if not all did */
  ranExcerpt;
  /** @type {Excerpt | undefined} the part of the query that the user has selected, which Run then runs */
  excerpt;
  /** Which of the run's outputs the results and the trace belong to, or -1. */
  chosenOutput = -1;
  /** @type {Variable[]} */
  variables = [];
  /** @type {Loaded | undefined} the report on files that the user has just loaded */
  report;
  /** @type {Message | undefined} a failure that is not the query's */
  problem;
  /** A remark on the state of things, shown until the next run. */
  status = "";
  /** What the engine is busy with, or "". */
  busy = "";
  /** @type {Selection | undefined} */
  selection;
  /** @type {{step: number, inFlow?: boolean} | undefined} the step that the caret or a click has chosen */
  chosenStep;
  /** Whether a quick query that only reads runs as it is typed, and whether `run` came about in that way. */
  rerunsAsTyped = false;
  reran = false;
  /** The part of the graph that the user has chosen to see, or "" for whichever suits. */
  scope = "";

  #notify;
  #queue = new Queue();
  #stopping = new AbortController();

  /** @param {(what: "view" | "work" | "run") => void} notify "work" means that something worth saving changed */
  constructor(notify) {
    this.#notify = notify;
    this.advisor = new Advisor(this, () => notify("view"));
    this.loader = new Loader(this, () => notify("view"));
    this.selector = new Selector(this, () => notify("view"));
    this.player = new Player(
      this.session,
      () => this.selector.followMoment(),
      (error) => this.fail(error),
    );
  }

  /** Whether the run's spans still point into the query. */
  get fresh() {
    return this.query === this.ranQuery;
  }

  /** Aborts when the user stops the work in progress. */
  get signal() {
    return this.#stopping.signal;
  }

  /** Resolves once all the work that was asked for is done. */
  get idle() {
    return this.#queue.drained;
  }

  /** @param {Excerpt | undefined} excerpt */
  setExcerpt(excerpt) {
    const toggled = !excerpt !== !this.excerpt;
    this.excerpt = excerpt;
    if (toggled) this.#notify("view");
  }

  /** @param {string} query */
  setQuery(query) {
    if (query === this.query) return;
    this.query = query;
    this.#notify("work");
  }

  keepInHistory() {
    const { query, history } = this;
    if (query.trim()) this.history = [query, ...history.filter((old) => old !== query)].slice(0, HISTORY_LENGTH);
  }

  /** @param {{report?: undefined, problem?: undefined, selection?: undefined}} cleared */
  dismiss(cleared) {
    Object.assign(this, cleared);
    this.#notify("view");
  }

  /**
   * @param {{readOnly?: boolean, excerpt?: Excerpt}} [how] with readOnly, no variable is kept, and a query that would
   *   change the graph is left unrun
   * @returns {Promise<boolean>} whether it ran without an error
   */
  execute({ readOnly = false, excerpt } = {}) {
    const script = this.query;
    this.keepInHistory();
    return this.perform("Running", () => this.#execute(script, readOnly, excerpt));
  }

  /**
   * Shows the results and the trace of another of the run's statements.
   * @param {number} index into the run's outputs
   */
  revisit(index) {
    const whole = this.run;
    return this.perform("Running", async () => {
      if (!whole || whole.outputs !== this.run?.outputs) return false;
      const { outputs, changed, printed, notes, variableUse } = whole;
      const failed = !outputs.some((output) => output.last);
      const request = {
        ...this.#request(scriptOf(this.ranQuery, this.ranExcerpt), true),
        ...(changed || failed ? await originOf(this.loader.beforeRun ?? this.source) : {}),
        output: index + 1,
        trace: outputs[index].traversed,
      };
      this.player.clear();
      this.advisor.forgetAdvice();
      this.selection = this.chosenStep = undefined;
      const part = await this.session.call("revisit", request);
      this.run = part.stopped ? undefined : { ...part, outputs, changed, printed, notes, variableUse };
      if (!this.run) return false;
      Object.assign(this, { chosenOutput: index, drawing: part.drawing });
      this.session.recovery = [...this.session.recovery.filter(([op]) => op !== "revisit"), ["revisit", request]];
      await this.player.open(this.run);
      return true;
    });
  }

  /**
   * Runs a script that is not the editor's, such as the statement for an edit by mouse.
   * @param {string} script
   * @param {{readOnly?: boolean}} [how]
   */
  executeAside(script, { readOnly = false } = {}) {
    return this.perform("Running", () => this.#execute(script, readOnly));
  }

  /** Runs the query if it is quick, only reads and does not fail. Until then, and otherwise, the last run stays on show. */
  rerun() {
    return this.#queue.add(async () => {
      const script = this.query;
      if (this.fresh || !this.loads || this.run?.server || !script.trim()) return;
      const request = this.#request(script, true);
      // Run reports a lost engine. Here it only means that nothing new is shown.
      const { run, moment } = await this.session
        .call("rerun", request)
        .catch(() => ({ run: undefined, moment: undefined }));
      if (!run) return;
      this.forgetRun();
      Object.assign(this, { run, drawing: run.drawing, ranQuery: script, reran: true, chosenOutput: lastOutput(run) });
      this.player.open(run, moment);
      this.session.recovery.push(["run", request]);
      this.advisor.review(run);
      this.#notify("view");
    });
  }

  /**
   * Runs two variants on the graph as it is, and keeps nothing.
   * @param {Variant} left
   * @param {Variant} right
   */
  async compare(left, right) {
    /** @type {Comparison | undefined} */
    let comparison;
    await this.perform("Comparing", async () => {
      comparison = await this.session.call("compare", { left, right });
      return true;
    });
    return comparison;
  }

  /** @param {{step: number, inFlow?: boolean}} chosen */
  chooseStep(chosen) {
    this.chosenStep = chosen;
    this.#notify("view");
  }

  /**
   * Shows a run that happens on a server in place of one here.
   * @param {(signal: AbortSignal) => Promise<Run>} ask
   */
  executeOnServer(ask) {
    this.keepInHistory();
    return this.perform("Waiting for the server", async () => {
      this.forgetRun();
      this.run = this.report = undefined;
      const run = await ask(this.signal);
      Object.assign(this, { run, drawing: run.drawing, ranQuery: this.query });
      if (!run.error)
        this.status = `These results are from ${run.server}. The picture shows the playground's own graph.`;
      await this.player.open(run);
      return !run.error;
    });
  }

  /**
   * Changes options and replays the last run under them, from the graph that it started on.
   * @param {Partial<Options>} changes
   */
  configure(changes) {
    this.options = { ...this.options, ...changes };
    return this.perform("Running", async () => {
      if (!this.run || this.run.server) return true;
      const { ranQuery, ranExcerpt } = this;
      return (await this.loader.takeBackRun()) && this.#execute(ranQuery, false, ranExcerpt);
    });
  }

  stop() {
    if (!this.busy) return;
    this.#stopping.abort();
    this.session.stop();
  }

  /** What the engine needs in order to draw a graph. One with a layout of its own is best seen whole. */
  pictureOf({ sample } = this.source) {
    return { scope: this.scope || (findSampleGraph(sample)?.layout ? "whole" : ""), looks: this.options.looks };
  }

  /** @param {unknown} error */
  fail(error) {
    const stopped = error instanceof EngineLost ? error.onPurpose : this.busy && this.signal.aborted;
    if (stopped) this.status = "Stopped. The graph is as it was.";
    else if (error instanceof EngineLost)
      this.problem = unplaced(error.message, "Your graph and query are kept. Run starts a new engine.");
    else this.problem = unplaced(error instanceof Error ? error.message : String(error));
    this.player.pause();
  }

  /**
   * Runs work after the work before it, with progress on show and failure reported.
   * @param {string} label
   * @param {() => Promise<boolean>} work
   */
  perform(label, work) {
    return this.#queue.add(async () => {
      this.busy = label;
      this.problem = undefined;
      this.#stopping = new AbortController();
      this.#notify("view");
      try {
        return await work();
      } catch (error) {
        this.fail(error);
        return false;
      } finally {
        this.busy = "";
        this.#notify("work");
      }
    });
  }

  /** Lets go of all that points into the last run's trace, as the engine is about to. */
  forgetRun() {
    this.player.clear();
    this.advisor.forget();
    this.selection = this.chosenStep = this.ranExcerpt = undefined;
    this.chosenOutput = -1;
    this.reran = false;
    this.status = "";
    this.loader.forgetRun();
  }

  /**
   * @param {string} script
   * @param {boolean} readOnly
   */
  #request(script, readOnly) {
    return { ...this.options, ...this.pictureOf(), script, trace: true, readOnly };
  }

  /**
   * @param {string} query
   * @param {boolean} readOnly
   * @param {Excerpt} [excerpt]
   */
  async #execute(query, readOnly, excerpt) {
    this.forgetRun();
    await connection.renewIfSwollen();
    if (!readOnly) this.report = undefined;
    const request = this.#request(scriptOf(query, excerpt), readOnly);
    /** @type {Run | undefined} */
    let run;
    try {
      const attempt = () => this.session.call("run", request);
      run = await (readOnly ? attempt() : this.loader.withSamples(attempt));
      // TinkerFactory would replace the graph, so there is no point in downloading one.
      if (run.needs && readOnly) run.declined = true;
      if ((run.error || run.stopped) && (await connection.renewIfSwollen())) run = await this.#glimpse(request, run);
    } finally {
      this.run = run?.stopped || run?.declined ? undefined : run;
    }
    this.summary = run.summary;
    this.drawing = run.drawing;
    if (run.stopped) this.status = "Stopped. The graph is as it was.";
    if (run.declined) this.status = "This query changes the graph, so it waits for you to press Run.";
    if (!this.run) return false;
    Object.assign(this, {
      ranQuery: query,
      ranExcerpt: excerpt,
      variables: run.variables,
      chosenOutput: lastOutput(run),
    });
    await this.player.open(run);
    if (!run.error && !readOnly) await this.loader.keep(query.slice(excerpt?.from, excerpt?.to), run);
    if (!run.error) this.session.recovery.push(["run", request]);
    this.advisor.review(run);
    this.#notify("run");
    return !run.error;
  }

  /**
   * Gives the new worker that follows a runaway run the beginning of that run's trace.
   * @param {{script: string}} request
   * @param {Run} runaway
   * @returns {Promise<Run>}
   */
  async #glimpse(request, runaway) {
    const script = runaway.stopped ? "" : request.script;
    const start = await this.session.call("run", { ...request, script, readOnly: true, limits: GLIMPSE_LIMITS });
    if (runaway.stopped || start.stopped) return { ...start, stopped: true };
    if (start.events) this.status = "The engine was restarted to free its memory. The trace shows how the run began.";
    const { error, overLimit, ms } = runaway;
    return { ...start, error, overLimit, ms, failedAt: 0, declined: false, results: 0, variables: this.variables };
  }
}
