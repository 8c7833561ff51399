// The Samples menu: the sample queries and the course's lessons, with a search over both.
import { html } from "lit";
import { assetUrl } from "../engine/assets.js";
import { sampleGroups } from "../model/samples.js";
import { menu } from "./controls.js";

/** @import { MenuItem } from "./controls.js" */
/** @import { Workbench } from "../workbench.js" */
/** @typedef {{title: string, entries: {item: MenuItem, words: string}[]}} Group `words` is the text that a search reads */

/**
 * Reads the lessons from the course's contents page, so that the two cannot disagree.
 * @returns {Promise<Group[]>}
 */
async function fetchLessons() {
  const address = assetUrl("course/");
  const page = new DOMParser().parseFromString(await (await fetch(address)).text(), "text/html");
  /** @type {Group[]} */
  const groups = [];
  for (const found of page.querySelectorAll("main :is(h2, li a:first-of-type)")) {
    if (found.matches("h2")) groups.push({ title: `Lessons: ${found.textContent}`, entries: [] });
    else {
      const href = new URL(found.getAttribute("href") ?? "", address).href;
      const words = found.closest("li")?.textContent ?? "";
      groups.at(-1)?.entries.push({ item: { label: found.textContent, detail: "lesson", href }, words });
    }
  }
  return groups;
}

export class SamplesMenu {
  #bench;
  #search = "";
  /** @type {Group[]} */
  #samples;
  /** @type {Group[]} */
  #lessons = [];

  /** @param {Workbench} bench */
  constructor(bench) {
    this.#bench = bench;
    this.#samples = sampleGroups.map(({ title, samples }) => ({
      title,
      entries: samples.map(({ name, title, graph, about, query }) => ({
        item: { label: title, detail: graph, action: () => bench.openSample(name) },
        words: [title, graph, about, query].join(" "),
      })),
    }));
  }

  render() {
    const items = this.#matches();
    const typed = (/** @type {Event} */ event) => {
      this.#search = /** @type {HTMLInputElement} */ (event.target).value;
      this.#bench.requestUpdate();
    };
    const pressed = (/** @type {KeyboardEvent} */ event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      /** @type {HTMLElement | null | undefined} */ (
        /** @type {Element} */ (event.target).closest("[popover]")?.querySelector(".item")
      )?.click();
    };
    // On a touch screen the keyboard would cover the list.
    const search = html`<div class="search"><input type="search" aria-label="Search the samples and lessons"
      placeholder="Search, such as repeat or bulk" ?autofocus=${matchMedia("(hover: hover)").matches}
      @input=${typed} @keydown=${pressed} /></div>`;
    const nothingFound = [{ heading: "No sample or lesson has those words." }];
    return menu("samples", "Samples", items.length ? items : nothingFound, {
      top: search,
      opened: () => this.#opened(),
    });
  }

  /** @returns {MenuItem[]} */
  #matches() {
    const wanted = this.#search.toLowerCase().split(/\s+/);
    return [...this.#samples, ...this.#lessons].flatMap(({ title, entries }) => {
      const found = entries.filter(({ words }) =>
        wanted.every((word) => `${title} ${words}`.toLowerCase().includes(word)),
      );
      return found.length ? [{ heading: title }, ...found.map(({ item }) => item)] : [];
    });
  }

  async #opened() {
    if (this.#lessons.length) return;
    // The samples are of use without the lessons, and the next opening tries again.
    this.#lessons = await fetchLessons().catch(() => []);
    this.#bench.requestUpdate();
  }
}
