// What a workspace has selected, and which part of its graph is drawn. It has no DOM.

/** @import { Ancestry, Drawing, ElementInfo, Look, Place } from "../engine/protocol.js" */
/** @import { Workspace } from "./workspace.js" */

/**
 * @typedef {object} Selection
 * @property {number} [result]
 * @property {number} [traverser]
 * @property {number} [at] the moment just after an event
 * @property {boolean} [inFlow] whether it was chosen in the Flow view, which then need not look for it
 * @property {Place} [place]
 * @property {Place[]} [places] to light as a route
 * @property {Ancestry} [ancestry]
 * @property {ElementInfo} [element]
 */

const LONGEST_ROUTE_ADDED = 100;

export class Selector {
  #workspace;
  #notify;
  /** @type {unknown} the moment that the selected element was last described at */
  #described;
  /** @type {Drawing | undefined} the last drawing that came with a moment */
  #followed;

  /**
   * @param {Workspace} workspace
   * @param {() => void} notify
   */
  constructor(workspace, notify) {
    this.#workspace = workspace;
    this.#notify = notify;
  }

  /** @param {Selection} wanted a result, a traverser, a place or places */
  async select(wanted) {
    this.#workspace.selection = wanted;
    this.#notify();
    if (!wanted.places) await this.#describe(wanted);
    const { vertices = [], edges = [] } = this.#workspace.drawing ?? {};
    const drawn = new Set([...vertices, ...edges].map(({ place }) => place));
    const places = wanted.place ? [wanted.place] : (wanted.places ?? wanted.ancestry?.route ?? []);
    const route = places.filter((place) => !drawn.has(place));
    // A reduced value's route is that of everything that went into it, which would swamp the drawing.
    if (route.length && route.length <= LONGEST_ROUTE_ADDED) await this.expand({ route });
  }

  /**
   * Adds to the drawing: a vertex's neighbours, a route, or the edges between its vertices.
   * @param {{place?: Place, route?: Place[], connect?: boolean}} what
   */
  expand({ place, route, connect }) {
    const workspace = this.#workspace;
    return workspace.perform("Drawing", async () => {
      const more = { neighbours: place, places: route, connect };
      workspace.drawing = await workspace.session.call("draw", { ...workspace.pictureOf(), ...more });
      await workspace.player.refresh();
      return true;
    });
  }

  /**
   * Changes what is drawn, or how.
   * @param {{scope?: string, looks?: Look[]}} choices
   */
  show({ scope = this.#workspace.scope, looks = this.#workspace.options.looks }) {
    Object.assign(this.#workspace, { scope, options: { ...this.#workspace.options, looks } });
    return this.expand({});
  }

  /** Brings the drawing and the selected element to the player's moment. */
  followMoment() {
    const { selection, player } = this.#workspace;
    const drawing = player.moment?.drawing;
    if (drawing && drawing !== this.#followed) this.#workspace.drawing = this.#followed = drawing;
    if (selection?.place && this.#described !== player.moment) this.#describe(selection);
    this.#notify();
  }

  /** @param {Selection} selection */
  async #describe(selection) {
    const workspace = this.#workspace;
    const { session, player } = workspace;
    const { place, result, traverser, at = player.at } = selection;
    this.#described = player.moment;
    try {
      if (place) selection.element = await session.call("element", { place, at: player.at });
      else selection.ancestry = await session.call("ancestry", { result, traverser, at });
    } catch (error) {
      if (selection === workspace.selection) workspace.fail(error);
    }
    this.#notify();
  }
}
