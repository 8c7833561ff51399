// A list whose rows stay in the engine. A short one is shown whole and may wrap; a long one shows only what is in view.
import { html, render } from "lit";

const ROW_HEIGHT = 28;
const WHOLE = 150;
const MARGIN_ROWS = 20;
/** Browsers cap an element's height, so past this the scroll position maps onto rows proportionally. */
const TALLEST = 8_000_000;

/**
 * @template {{total: number, rows: unknown[]}} Page
 */
export class LongList {
  dom = document.createElement("div");
  /** @type {Page | undefined} */
  #page;
  #first = 0;
  /** @type {unknown[]} */
  #key = [];
  #loading = false;
  #stale = false;
  #fetch;
  #template;

  /**
   * @param {string} label
   * @param {(from: number, count: number) => Promise<Page>} fetch
   * @param {(page: Page) => unknown} template
   */
  constructor(label, fetch, template) {
    this.#fetch = fetch;
    this.#template = template;
    Object.assign(this.dom, { className: "long-list", tabIndex: 0, role: "group", ariaLabel: label });
    this.dom.addEventListener("scroll", () => this.#long && this.#load(), { passive: true });
  }

  get #long() {
    return (this.#page?.total ?? 0) > WHOLE;
  }

  /** With a row to spare, for a table's head. */
  get #fullHeight() {
    return ((this.#page?.total ?? 0) + 1) * ROW_HEIGHT;
  }

  /** Pixels of rows that pass for each pixel scrolled. */
  get #gearing() {
    const view = this.dom.clientHeight;
    return this.#fullHeight < TALLEST ? 1 : (this.#fullHeight - view) / (TALLEST - view);
  }

  /**
   * Draws the rows again, and fetches them again if the key has changed.
   * @param {unknown[]} key its first item names the content; a change in the others keeps the scroll position
   */
  async sync(key) {
    if (key.every((part, i) => part === this.#key[i])) return this.#draw();
    if (key[0] !== this.#key[0]) {
      this.#page = undefined;
      this.#draw();
    }
    this.#key = key;
    await this.#load();
  }

  /** @param {number} row */
  reveal(row) {
    const { dom } = this;
    const element = this.#long ? undefined : /** @type {HTMLElement | undefined} */ (dom.querySelectorAll(".row")[row]);
    const top = element?.offsetTop ?? row * ROW_HEIGHT;
    const scrolled = dom.scrollTop * this.#gearing;
    if (top < scrolled || top + (element?.offsetHeight ?? ROW_HEIGHT) > scrolled + dom.clientHeight) {
      dom.scrollTop = (top - dom.clientHeight / 2) / this.#gearing;
    }
  }

  async #load() {
    this.#stale = true;
    if (this.#loading) return;
    this.#loading = true;
    while (this.#stale) {
      this.#stale = false;
      const [key, wasLong] = [this.#key, this.#long];
      const top = Math.floor((this.dom.scrollTop * this.#gearing) / ROW_HEIGHT);
      const first = wasLong ? Math.max(0, top - MARGIN_ROWS) : 0;
      const count = wasLong ? Math.ceil(this.dom.clientHeight / ROW_HEIGHT) + 2 * MARGIN_ROWS : WHOLE;
      // A failure means that the run is gone, which the workspace reports.
      const page = await this.#fetch(first, count).catch(() => undefined);
      if (key !== this.#key) continue;
      [this.#page, this.#first] = [page, first];
      if (page && wasLong && !this.#long) this.#stale = true;
      this.#draw();
    }
    this.#loading = false;
  }

  #draw() {
    const long = this.#long;
    const offset = long ? this.#first * ROW_HEIGHT - this.dom.scrollTop * (this.#gearing - 1) : 0;
    this.dom.classList.toggle("long", long);
    render(
      html`<div class="extent" .style=${long ? `height: ${Math.min(TALLEST, this.#fullHeight)}px` : ""}>
        <div .style=${`position: relative; top: ${offset}px`}>${this.#page && this.#template(this.#page)}</div>
      </div>`,
      this.dom,
    );
  }
}
