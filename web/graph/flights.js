// Traversers in flight between two moments.
import { clip, shortCount } from "../text.js";
import { pill, put } from "./pill.js";
import { draw } from "./svg.js";

/** @import { Move } from "../engine/protocol.js" */
/** @import { Point } from "./layout.js" */

const MOST_LABELLED_DOTS = 24;

/** @param {number} t */
const ease = (t) => t * t * (3 - 2 * t);

export class Flights {
  #layer;
  #along;
  #frame = 0;

  /**
   * @param {SVGSVGElement} layer
   * @param {(move: Move, t: number) => Point} along says where on the screen a move is, from 0 to 1 of its way
   */
  constructor(layer, along) {
    this.#layer = layer;
    this.#along = along;
  }

  /**
   * @param {Move[]} moves
   * @param {number} duration in milliseconds
   * @param {number} scale of the dots
   * @param {() => void} landed
   */
  start(moves, duration, scale, landed) {
    const place = moves.length > MOST_LABELLED_DOTS ? this.#swarm(moves, scale) : this.#labelledDots(moves, scale);
    const start = performance.now();
    const fly = () => {
      const t = (performance.now() - start) / duration;
      if (t >= 1) {
        this.end();
        return landed();
      }
      place(ease(t));
      this.#frame = requestAnimationFrame(fly);
    };
    fly();
  }

  end() {
    cancelAnimationFrame(this.#frame);
    this.#layer.replaceChildren();
  }

  /**
   * @param {Move[]} moves
   * @param {number} scale
   * @returns {(t: number) => void} puts the dots that far along their ways
   */
  #labelledDots(moves, scale) {
    const dots = moves.map(({ value, bulk }) =>
      pill(this.#layer, value ? clip(value, 18) : shortCount(bulk, 4), value ? "flying value" : "flying"),
    );
    return (t) => {
      for (const [i, move] of moves.entries()) put(dots[i].node, this.#along(move, t), scale);
    };
  }

  /**
   * Many dots are the round caps of one path, since the browser restyles each element that moves.
   * @param {Move[]} moves
   * @param {number} scale
   * @returns {(t: number) => void}
   */
  #swarm(moves, scale) {
    const path = draw(this.#layer, "path", { class: "swarm flying", "stroke-width": 13 * scale });
    return (t) => {
      const points = moves.map((move) => this.#along(move, t));
      path.setAttribute("d", points.map(({ x, y }) => `M${x.toFixed(1)} ${y.toFixed(1)}h0`).join(""));
    };
  }
}
