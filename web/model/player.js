// Time: the moment on show, stepping, playing and breakpoints.
import { Queue } from "../engine/queue.js";

/** @import { Session } from "../engine/client.js" */
/** @import { Moment, Run } from "../engine/protocol.js" */

/** How long a beat lasts at speed 1. */
const BEAT_MS = 1000;
/** Faster play takes several units in a beat, rather than beats shorter than this. */
const SHORTEST_BEAT_MS = 60;
/** Longer traces play a whole step at a time unless the user says otherwise. */
const MOST_EVENTS_PLAYED_SINGLY = 60;
/** In faster play, the picture does not stop to draw where each event happens. */
const FASTEST_FOLLOWED = 2;

export class Player {
  /** The moment asked for, as a count of events. `moment` catches up with it. */
  at = 0;
  length = 0;
  /** @type {Moment | undefined} */
  moment;
  /** How long the move to `moment` should take on screen. */
  transitionMs = 0;
  playing = false;
  /** Set while the time slider is dragged, when the picture does not stop to draw where each event happens. */
  scrubbing = false;
  pausedAtBreakpoint = false;
  speed = 1;
  /** What Play advances by: "event", "step", "superstep" or "tick". */
  unit = "event";
  /** @type {Set<number>} rows of the pipeline */
  breakpoints = new Set();

  #session;
  #changed;
  #failed;
  /** Changes with each trace, so that a late reply about an earlier one is dropped. */
  #trace = 0;
  #playback = 0;
  /** A run opens at its end. Until time has moved, a step forward starts from the beginning, as Play does. */
  #unvisited = false;
  #pipeline = "";
  /** @type {(() => unknown) | undefined} the last move that was asked for while a run was on its way */
  #early;
  #queue = new Queue();

  /**
   * @param {Session} session
   * @param {() => void} changed
   * @param {(error: unknown) => void} failed
   */
  constructor(session, changed, failed) {
    this.#session = session;
    this.#changed = changed;
    this.#failed = failed;
  }

  /** Whether the end is on show as a run left it or a jump found it, rather than as the last event played. */
  get finished() {
    return this.moment?.at === this.length && !this.transitionMs;
  }

  /** The smallest move that the buttons make. The universal machine's own events are left to the debugger. */
  get stride() {
    return this.unit === "tick" ? "tick" : "event";
  }

  get canAdvance() {
    return this.at < this.length || (this.#unvisited && this.length > 0);
  }

  /** The pipeline's row to highlight, or -1. */
  get currentStep() {
    return this.finished ? -1 : (this.moment?.event?.step ?? -1);
  }

  /** Lets go of the trace, as the engine is about to. */
  clear() {
    this.pause();
    this.#trace++;
    this.at = this.length = 0;
    this.moment = this.#early = undefined;
  }

  /**
   * Shows the end of a run. Breakpoints stay if its pipeline is the same as before.
   * @param {Run} run
   * @param {Moment} [end] its last moment, if that came with it
   */
  open(run, end) {
    const pipeline = run.steps.map((step) => step.text).join();
    if (pipeline !== this.#pipeline) this.breakpoints = new Set();
    this.#pipeline = pipeline;
    this.length = run.events;
    if (run.ticks) this.unit = "tick";
    else if (run.supersteps.length) this.unit = "superstep";
    else this.unit = run.events > MOST_EVENTS_PLAYED_SINGLY ? "step" : "event";
    if (end) Object.assign(this, { moment: end, transitionMs: 0 });
    const early = this.#early;
    const shown = this.goTo(run.events);
    this.#unvisited = true;
    if (this.length) early?.();
    return shown;
  }

  /**
   * Jumps to a moment. While the engine is answering, only the latest jump is kept.
   * @param {number} at
   */
  goTo(at) {
    this.#early = this.length ? undefined : () => this.goTo(at);
    this.#unvisited = false;
    this.pause();
    this.at = Math.max(0, Math.min(this.length, Math.trunc(at) || 0));
    return this.#inTurn(async () => {
      if (this.length && this.moment?.at !== this.at) await this.#show(this.at, 0);
    });
  }

  /** Asks for the same moment again, after the drawing has grown. */
  refresh() {
    return this.#inTurn(async () => {
      if (this.moment) await this.#show(this.at, 0);
    });
  }

  /**
   * Shows one event happening.
   * @param {number} at the moment just after it
   */
  showEvent(at) {
    this.goTo(at - 1);
    return this.step("event");
  }

  /**
   * @param {string} by "event", "into", "over", "out", "step", "superstep", "tick" or "breakpoint"
   * @param {boolean} [back]
   */
  step(by, back = false) {
    this.#early = this.length ? undefined : () => this.step(by, back);
    if (this.#unvisited && !back) this.goTo(0);
    this.#unvisited = false;
    this.pause();
    return this.#inTurn(() => this.#advance(by, back, 1, Math.min(450, BEAT_MS / this.speed)));
  }

  async play() {
    if (this.playing || !this.length) return;
    if (this.at === this.length) this.goTo(0);
    this.playing = true;
    const playback = ++this.#playback;
    this.#changed();
    while (playback === this.#playback) {
      const beat = Math.max(SHORTEST_BEAT_MS, BEAT_MS / this.speed);
      const units = Math.round((beat * this.speed) / BEAT_MS);
      const rest = new Promise((resolve) => setTimeout(resolve, beat));
      await this.#inTurn(async () => {
        if (playback === this.#playback) await this.#advance(this.unit, false, units, beat * 0.7);
      });
      if (playback === this.#playback && (this.at === this.length || this.pausedAtBreakpoint)) this.#halt();
      await rest;
    }
  }

  pause() {
    this.pausedAtBreakpoint = false;
    this.#halt();
  }

  toggle() {
    if (this.playing) this.pause();
    else this.play();
  }

  /** @param {{speed?: number, unit?: string}} pace */
  setPace(pace) {
    Object.assign(this, pace);
    this.#changed();
  }

  /** @param {number} step */
  toggleBreakpoint(step) {
    this.breakpoints = new Set(this.breakpoints);
    if (!this.breakpoints.delete(step)) this.breakpoints.add(step);
    this.#changed();
  }

  #halt() {
    this.playing = false;
    this.#playback++;
    this.#changed();
  }

  /** @param {() => Promise<void>} work */
  #inTurn(work) {
    const trace = this.#trace;
    return this.#queue
      .add(() => (trace === this.#trace ? work() : undefined))
      .catch((error) => {
        if (trace === this.#trace) this.#failed(error);
      });
  }

  /**
   * @param {string} by
   * @param {boolean} back
   * @param {number} times
   * @param {number} transitionMs
   */
  async #advance(by, back, times, transitionMs) {
    if (!this.length) return;
    const [trace, from] = [this.#trace, this.at];
    const found = await this.#session.call("seek", { from, by, back, times, breakpoints: [...this.breakpoints] });
    if (trace !== this.#trace || from !== this.at || found.at === from) return;
    this.at = found.at;
    this.pausedAtBreakpoint = found.breakpoint;
    await this.#show(found.at, transitionMs);
  }

  /**
   * @param {number} at
   * @param {number} transitionMs
   */
  async #show(at, transitionMs) {
    const trace = this.#trace;
    const from = transitionMs ? (this.moment?.at ?? at) : at;
    const single = !this.scrubbing && Math.abs(at - from) <= 1 && !(this.playing && this.speed > FASTEST_FOLLOWED);
    const moment = await this.#session.call("moment", { at, from, follow: true, single });
    if (trace !== this.#trace) return;
    this.moment = moment;
    this.transitionMs = transitionMs;
    this.#changed();
  }
}
