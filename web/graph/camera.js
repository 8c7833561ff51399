// What part of the drawing is on the screen: pan, zoom, and moves that frame something.
import { select } from "d3-selection";
import { zoom, zoomIdentity } from "d3-zoom";

/** @import { ZoomBehavior, ZoomTransform } from "d3-zoom" */
/** @import { Point } from "./layout.js" */
/** @typedef {{left: number, right: number, top: number, bottom: number}} Margins in screen pixels */

const GLIDE_MS = 260;
/** A glide stretches the finished picture, which blurs or is cut off beyond this factor. */
const MOST_STRETCH = 1.5;
const FURTHEST = 0.03;

export class Camera {
  transform = zoomIdentity;
  size = { width: 0, height: 0 };
  /** Once the user has moved the camera, it stays where they put it. */
  steered = false;
  /** @type {ZoomBehavior<SVGSVGElement, unknown>} */
  #zoom = zoom();
  #svg;
  /** The animation frame that a glide waits for, or 0. */
  #glide = 0;
  /** The zoom before the glide began, or before the first of those that cut each other short. */
  #zoomAtRest = 1;

  /**
   * @param {SVGSVGElement} svg
   * @param {() => void} moved is called for every movement
   * @param {() => void} rested is called when it stops
   */
  constructor(svg, moved, rested) {
    this.#svg = select(svg);
    this.#zoom
      .scaleExtent([FURTHEST, 4])
      .extent(() => [
        [0, 0],
        [this.size.width, this.size.height],
      ])
      .filter(mayZoom)
      .on("zoom", (event) => {
        if (event.sourceEvent) this.#steer();
        this.transform = event.transform;
        moved();
      })
      .on("end", () => this.#glide || rested());
    this.#svg.call(this.#zoom).on("dblclick.zoom", null).style("touch-action", null);
  }

  /** @param {number} factor */
  zoomBy(factor) {
    this.#steer();
    this.#svg.call(this.#zoom.scaleBy, factor);
  }

  /**
   * The closest view that holds some points.
   * @param {Point[]} points
   * @param {Margins} margins
   * @param {number} closest
   */
  viewOf(points, { left, right, top, bottom }, closest) {
    const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
    const [x0, x1, y0, y1] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    const [width, height] = [this.size.width - left - right, this.size.height - top - bottom];
    const k = Math.max(FURTHEST, Math.min(closest, width / (x1 - x0 || 1), height / (y1 - y0 || 1)));
    return zoomIdentity
      .translate(left + width / 2, top + height / 2)
      .scale(k)
      .translate(-(x0 + x1) / 2, -(y0 + y1) / 2);
  }

  /**
   * Whether a point of the drawing is well inside the screen.
   * @param {Point} point
   */
  sees({ x, y }) {
    const [left, top] = this.transform.apply([x, y]);
    return left > 16 && top > 36 && left < this.size.width - 16 && top < this.size.height - 16;
  }

  /** @param {ZoomTransform} view */
  jumpTo(view) {
    this.#endGlide();
    this.#svg.call(this.#zoom.transform, view);
  }

  /**
   * @param {ZoomTransform} view
   * @param {number} [leastMs] how long it takes, if longer than usual
   */
  glideTo(view, leastMs = 0) {
    const [from, start] = [this.transform, performance.now()];
    if (!this.gliding) this.#zoomAtRest = from.k;
    const stretch = Math.max(view.k / this.#zoomAtRest, this.#zoomAtRest / view.k);
    if (stretch > MOST_STRETCH || matchMedia("(prefers-reduced-motion: reduce)").matches) return this.jumpTo(view);
    const advance = () => {
      const t = (performance.now() - start) / Math.max(GLIDE_MS, leastMs);
      if (t >= 1) return this.jumpTo(view);
      const mix = (/** @type {"x" | "y" | "k"} */ part) => from[part] + (view[part] - from[part]) * t * (2 - t);
      this.#glide = requestAnimationFrame(advance);
      this.#svg.call(this.#zoom.transform, zoomIdentity.translate(mix("x"), mix("y")).scale(mix("k")));
    };
    this.#endGlide();
    advance();
  }

  get gliding() {
    return this.#glide !== 0;
  }

  #endGlide() {
    cancelAnimationFrame(this.#glide);
    this.#glide = 0;
  }

  #steer() {
    this.steered = true;
    this.#endGlide();
  }
}

/**
 * Where the page around the graph scrolls, the wheel and one finger are left to scroll it.
 * @param {WheelEvent | TouchEvent | MouseEvent} event
 */
function mayZoom(event) {
  const pageScrolls = document.documentElement.scrollHeight > innerHeight + 1;
  if ("touches" in event) return !pageScrolls || event.touches.length > 1;
  return event.type === "wheel" ? event.ctrlKey || event.metaKey || !pageScrolls : !event.button;
}
