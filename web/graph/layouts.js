// The layouts of one graph: one for each scope, kept for as long as it suits, so that the picture does not jump.
import { Layout } from "./layout.js";

/** @import { Drawing } from "../engine/protocol.js" */
/** @import { Hints, Size } from "./layout.js" */

/** Columns have no place for more new vertices or edges than this. */
const MOST_ADDED_TO_COLUMNS = 3;

/** @type {(a: Size, b: Size) => boolean} */
const differMuch = (a, b) => Math.abs(Math.log(a.width / b.width)) + Math.abs(Math.log(a.height / b.height)) > 0.2;

export class Layouts {
  /** @type {Map<string, {layout: Layout, run: unknown, outline: string, edges: number}>} with what each was made for */
  #byScope = new Map();
  #scope = "";
  #hints;

  /** @param {Hints} [hints] */
  constructor(hints = {}) {
    this.#hints = hints;
  }

  /**
   * The layout for a drawing: the last one of its scope, unless that was of other vertices.
   * @param {Drawing} drawing
   * @param {unknown} run that it is of
   * @param {boolean} edited whether it is the last drawing after an edit by mouse
   */
  for({ scope, vertices, edges }, run, edited) {
    const outline = vertices.map(({ id, layer }) => `${id} ${layer}`).join();
    const last = this.#byScope.get(scope);
    const known = vertices.filter(({ id }) => last?.layout.positions.has(id)).length;
    const alike = scope === "whole" ? known >= vertices.length / 2 : outline === last?.outline;
    const added = Math.max(vertices.length - known, edges.length - (last?.edges ?? 0));
    const outgrown = last?.layout.sides.size && added > MOST_ADDED_TO_COLUMNS;
    const kept = known > 0 && (edited || (!outgrown && (alike || run === last?.run))) ? last?.layout : undefined;
    const layout = kept ?? new Layout(this.#hints);
    this.#scope = scope;
    this.#byScope.set(scope, { layout, run, outline, edges: edges.length });
    return { layout, fresh: !kept };
  }

  /**
   * Forgets the layouts that were shaped for a quite different screen.
   * @param {Size} screen
   * @returns {boolean} whether the one on show is among them
   */
  dropMisshapen(screen) {
    const misshapen = [...this.#byScope].filter(
      ([, { layout }]) => layout.shapedFor && differMuch(layout.shapedFor, screen),
    );
    for (const [scope] of misshapen) this.#byScope.delete(scope);
    return misshapen.some(([scope]) => scope === this.#scope);
  }
}
