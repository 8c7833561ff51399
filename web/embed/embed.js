// <gremlin-playground>: all that a host page downloads until one of them nears the screen.

import { adoptStyles } from "../styles/adopt.js";
import { playgroundsFor } from "./blocks.js";
import styles from "./host.css";
import { attachedBlock, codeIn } from "./source.js";

/** @import { GremlinPlaygroundElement } from "./element.js" */
/** @import { Widget } from "./widget.js" */

const APPEARANCE = ["panels", "theme", "readonly", "debug", "hint"];
const CONTENT = ["graph", "graph-text", "roles", "from", "setup", "solution", "moment"];
const OPTIONS = ["dialect", "schedule", "optimize", "partitions", "partition-by", "captions", "colours"];

/** @type {WeakMap<Element, () => Promise<Widget>>} how one widget reaches another's, without a public method */
const loaders = new WeakMap();

/** @type {WeakMap<Element, GremlinPlaygroundElement[]>} the playgrounds that one tag made, which are one console */
const seriesOf = new WeakMap();

const nearScreen = new IntersectionObserver(
  (entries) => {
    // The element shows its own failure.
    for (const { isIntersecting, target } of entries)
      if (isIntersecting)
        loaders
          .get(target)?.()
          .catch(() => {});
  },
  { rootMargin: "300px" },
);

function parsed() {
  if (document.readyState !== "loading") return undefined;
  return new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve, { once: true }));
}

/** @implements {GremlinPlaygroundElement} */
class Playground extends HTMLElement {
  static observedAttributes = [...APPEARANCE, ...CONTENT, ...OPTIONS];

  #root = this.attachShadow({ mode: "open" });
  /** @type {Promise<Widget> | undefined} */
  #loading;
  /** @type {Widget | undefined} */
  #widget;
  /** @type {string | undefined} a query that the host set before the widget loaded */
  #query;

  constructor() {
    super();
    adoptStyles(this.#root, styles);
    this.#root.append(document.createElement("slot"));
    loaders.set(this, () => this.#load());
    // A property that was set before this script ran would hide the accessor.
    if (Object.hasOwn(this, "query")) {
      this.#query = this.query;
      Reflect.deleteProperty(this, "query");
    }
  }

  connectedCallback() {
    if (!this.#loading) nearScreen.observe(this);
    this.#widget?.connect();
  }

  disconnectedCallback() {
    nearScreen.unobserve(this);
    this.#widget?.disconnect();
  }

  /** @type {(name: string, before: string | null, after: string | null) => void} */
  attributeChangedCallback(name, before, after) {
    if (before === after) return;
    if (APPEARANCE.includes(name)) this.#widget?.dress();
    else this.#widget?.reopen();
  }

  /** @returns {string} */
  get query() {
    return this.#widget?.query ?? this.#query ?? codeIn(attachedBlock(this) ?? this);
  }

  set query(text) {
    if (this.#widget) this.#widget.query = String(text);
    else this.#query = String(text);
  }

  /** @param {string} [query] */
  async run(query) {
    return (await this.#load()).run(query);
  }

  stop() {
    this.#widget?.stop();
  }

  async reset() {
    await (await this.#load()).reset();
  }

  async play() {
    (await this.#load()).player.play();
  }

  async pause() {
    (await this.#load()).player.pause();
  }

  async step(events = 1) {
    const { player } = await this.#load();
    await (Math.abs(events) === 1 ? player.step("event", events < 0) : player.goTo(player.at + events));
  }

  /** @param {number} moment */
  async seek(moment) {
    await (await this.#load()).player.goTo(moment);
  }

  async link() {
    return (await this.#load()).link();
  }

  async #load() {
    this.#loading ??= this.#start();
    const widget = await this.#loading;
    await widget.opened;
    return widget;
  }

  async #start() {
    nearScreen.unobserve(this);
    try {
      const [{ Widget }] = await Promise.all([import("./widget.js"), parsed()]);
      this.#widget = new Widget(this, this.#root, this.query, loaders, seriesOf.get(this));
      return this.#widget;
    } catch (cause) {
      const message = "The playground could not be loaded. Reload the page to try again.";
      this.#root.append(Object.assign(document.createElement("p"), { className: "failure", textContent: message }));
      const detail = { message, hint: String(cause), line: 0, column: 0 };
      this.dispatchEvent(new CustomEvent("gremlin-error", { detail, bubbles: true, composed: true }));
      throw new Error(message, { cause });
    }
  }
}

async function makeBlocksLive() {
  await parsed();
  for (const script of document.querySelectorAll("script[data-blocks]")) {
    const series = playgroundsFor(script);
    for (const playground of series) seriesOf.set(playground, series);
  }
}

if (!customElements.get("gremlin-playground")) {
  customElements.define("gremlin-playground", Playground);
  makeBlocksLive();
}
