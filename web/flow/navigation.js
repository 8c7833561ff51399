// Where the user is in the Flow view, and what they have opened. It has no DOM.

/** @import { FlowColumn, Crumb, FirstPass, Spot } from "../engine/protocol.js" */

const MORE_ROWS = 30;

/**
 * @param {number[]} list
 * @param {number} item
 */
function toggled(list, item) {
  return list.includes(item) ? list.filter((other) => other !== item) : [...list, item];
}

export class Navigation {
  /** A step of the traversal on show. */
  within = 0;
  /** The arrival that a child is shown for, or 0 for all. */
  for = 0;
  /** @type {number[]} steps that show their tables */
  opened = [];
  /** @type {number[]} loops that hide their passes */
  closed = [];
  /** @type {FirstPass[]} */
  passes = [];
  /** @type {number[]} extra rows, by column */
  more = [];
  search = "";
  /** The moment whose row, with its kin, is shown before all others. */
  reveal = 0;
  /** @type {Map<string, boolean>} the maps and lists that the user has opened or closed, by path */
  folds = new Map();
  /** @type {Map<number, number>} the arrival that each traversal on the way here was shown for, by its first step */
  #arrivals = new Map();

  get request() {
    const { within, opened, closed, passes, more, search, reveal } = this;
    const rows = [...this.folds.keys()].map((path) => Number.parseInt(path, 10)).filter(Number.isFinite);
    return { within, for: this.for, opened, closed, passes, more, search, reveal, unfolded: [...new Set(rows)] };
  }

  /**
   * Forgets what named the events of an earlier run.
   * @param {(step: number) => number} renumber gives a step's number in the new run, or -1 if it is gone
   */
  restart(renumber) {
    const kept = (/** @type {number[]} */ steps) => steps.map(renumber).filter((step) => step >= 0);
    Object.assign(this, { opened: kept(this.opened), closed: kept(this.closed), passes: [], reveal: 0 });
    this.folds.clear();
    this.#arrivals.clear();
    this.#go(Math.max(0, renumber(this.within)), 0);
  }

  /** @param {FlowColumn} column */
  toggle({ step, loops, opens }) {
    if (opens) this.opened = toggled(this.opened, step);
    if (!loops) return;
    this.closed = toggled(this.closed, step);
    this.more = [];
  }

  /** @param {number} index */
  showMore(index) {
    this.more = Array.from({ length: Math.max(index + 1, this.more.length) }, (_, i) => this.more[i] ?? 0);
    this.more[index] += MORE_ROWS;
  }

  /**
   * @param {number} loop
   * @param {number} pass
   */
  showPasses(loop, pass) {
    this.passes = [...this.passes.filter((other) => other.loop !== loop), { loop, pass }];
  }

  /**
   * @param {Crumb} child
   * @param {number} arrival
   */
  enter(child, arrival) {
    this.#arrivals.set(child.within, arrival);
    this.#go(child.within, arrival);
  }

  /** @param {Crumb} outer a traversal on the trail */
  returnTo(outer) {
    this.#go(outer.within, this.#arrivals.get(outer.within) ?? 0);
  }

  /** @param {number} step shown with all that ever left it */
  goToStep(step) {
    this.#arrivals.clear();
    this.#go(step, 0);
  }

  /**
   * @param {Spot} spot
   * @param {number} at
   */
  goToSpot(spot, at) {
    this.goToStep(spot.within);
    Object.assign(this, { for: spot.for, passes: spot.passes, reveal: at, search: "", closed: [] });
  }

  /**
   * @param {number} within
   * @param {number} arrival
   */
  #go(within, arrival) {
    Object.assign(this, { within, for: arrival, more: [] });
  }
}
