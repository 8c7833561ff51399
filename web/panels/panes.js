// The panes of a workbench that fills its window: the splitters between them, and which one is maximized.
import { html, nothing } from "lit";
import { iconButton } from "./controls.js";

/** @import { Workbench } from "../workbench.js" */
/** @typedef {keyof typeof SPLITTERS} SplitterName */
/** @typedef {{sizes: Partial<Record<SplitterName, number>>, maximized: string}} Arrangement sizes are percentages */

/** Each splitter sizes the pane before it, or with `after` the one that follows. */
const SPLITTERS = {
  writing: { label: "Width of the query and the results", sideways: true, after: false },
  debugger: { label: "Width of the debugger", sideways: true, after: true },
  query: { label: "Height of the query", sideways: false, after: false },
  pipeline: { label: "Height of the pipeline", sideways: false, after: false },
};
const [SMALLEST, LARGEST] = [10, 85];
const KEY_STEP = 3;

/**
 * The share of its parent that a splitter's pane has now. Style sheets set the defaults and the minimums.
 * @param {Element} splitter
 * @param {SplitterName} name
 */
function measure(splitter, name) {
  const { sideways, after } = SPLITTERS[name];
  const parent = /** @type {HTMLElement} */ (splitter.parentElement);
  const pane = /** @type {Element} */ (
    after ? splitter.nextElementSibling : parent.querySelector(`.${name}, .${name}-pane`)
  );
  const extent = sideways ? "width" : "height";
  const padding = sideways ? 2 * Number.parseFloat(getComputedStyle(parent).paddingLeft) : 0;
  const whole = parent.getBoundingClientRect()[extent] - padding;
  return { percent: (100 * pane.getBoundingClientRect()[extent]) / whole, whole };
}

export class Panes {
  /** @type {Arrangement} */
  arrangement = { sizes: {}, maximized: "" };
  #bench;
  #changed;

  /**
   * @param {Workbench} bench
   * @param {() => void} changed called when there is a new arrangement to save
   */
  constructor(bench, changed) {
    this.#bench = bench;
    this.#changed = changed;
  }

  /** A workbench inside somebody's page takes the room that it is given. */
  get #adjustable() {
    return this.#bench.hasAttribute("fill");
  }

  /** The sizes, as the custom properties that panes.css reads. */
  get style() {
    return Object.entries(this.arrangement.sizes)
      .map(([name, percent]) => `--${name}-size: ${percent}%`)
      .join(";");
  }

  /** @param {string} name of a pane, or "" to show them all */
  maximize(name) {
    if (!this.#adjustable || name === this.arrangement.maximized) return;
    this.arrangement = { ...this.arrangement, maximized: name };
    this.#changed();
  }

  /** @param {Element} focused maximizes the pane that holds it, or else the stage; or restores them all */
  toggleAround(focused) {
    const name = focused.closest(".pane")?.getAttribute("data-pane") ?? "stage";
    this.maximize(this.arrangement.maximized ? "" : name);
  }

  reset() {
    this.arrangement = { sizes: {}, maximized: "" };
    this.#changed();
  }

  /**
   * @param {string} name
   * @param {unknown} card
   */
  pane(name, card) {
    if (!this.#adjustable) return card;
    const alone = this.arrangement.maximized === name;
    const [glyph, label] = alone
      ? /** @type {const} */ (["restore", "Show all the panes"])
      : /** @type {const} */ (["maximize", `Maximize the ${name}`]);
    const sized = /** @type {SplitterName} */ (name) in this.arrangement.sizes;
    return html`<div class="pane ${name}-pane ${alone ? "maximized" : ""} ${sized ? "sized" : ""}" data-pane=${name}>
      ${card}${iconButton(glyph, label, () => this.maximize(alone ? "" : name), { keys: "Alt+M" })}
    </div>`;
  }

  /** @param {SplitterName} name */
  splitter(name) {
    if (!this.#adjustable) return nothing;
    const { label, sideways } = SPLITTERS[name];
    const announce = (/** @type {Event} */ event) => {
      const splitter = /** @type {Element} */ (event.currentTarget);
      requestAnimationFrame(() => splitter.setAttribute("aria-valuenow", measure(splitter, name).percent.toFixed()));
    };
    return html`<div class="splitter ${name}-splitter" role="separator" tabindex="0" aria-label=${label}
      title="Drag to resize, or double-click to reset" aria-orientation=${sideways ? "vertical" : "horizontal"} aria-valuenow="50"
      @focus=${announce} @keyup=${announce} @dblclick=${() => this.#resize(name, undefined)}
      @pointerdown=${(/** @type {PointerEvent} */ event) => this.#drag(name, event)}
      @keydown=${(/** @type {KeyboardEvent} */ event) => this.#pressed(name, event)}></div>`;
  }

  /**
   * @param {SplitterName} name
   * @param {number | undefined} percent undefined for the default
   */
  #resize(name, percent, { save = true } = {}) {
    const { [name]: _, ...sizes } = this.arrangement.sizes;
    const size = percent === undefined ? {} : { [name]: Math.max(SMALLEST, Math.min(LARGEST, percent)) };
    this.arrangement = { ...this.arrangement, sizes: { ...sizes, ...size } };
    if (save) this.#changed();
    else this.#bench.requestUpdate();
  }

  /**
   * @param {SplitterName} name
   * @param {PointerEvent} start
   */
  #drag(name, start) {
    if (start.button) return;
    const splitter = /** @type {HTMLElement} */ (start.currentTarget);
    const { sideways, after } = SPLITTERS[name];
    const { percent, whole } = measure(splitter, name);
    const axis = sideways ? "clientX" : "clientY";
    splitter.setPointerCapture(start.pointerId);
    splitter.onpointermove = (event) => {
      const moved = (100 * (event[axis] - start[axis])) / whole;
      this.#resize(name, percent + (after ? -moved : moved), { save: false });
    };
    splitter.onlostpointercapture = () => {
      splitter.onpointermove = null;
      this.#changed();
    };
  }

  /**
   * @param {SplitterName} name
   * @param {KeyboardEvent} event
   */
  #pressed(name, event) {
    const { percent } = measure(/** @type {Element} */ (event.currentTarget), name);
    const step = SPLITTERS[name].after ? -KEY_STEP : KEY_STEP;
    /** @type {Record<string, number | undefined>} */
    const sizes = {
      ArrowLeft: percent - step,
      ArrowUp: percent - step,
      ArrowRight: percent + step,
      ArrowDown: percent + step,
      Home: SMALLEST,
      End: LARGEST,
      Enter: undefined,
    };
    if (!(event.key in sizes) || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    this.#resize(name, sizes[event.key]);
  }
}
