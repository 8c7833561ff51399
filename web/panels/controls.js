// The small controls that every panel uses.
import { html, nothing } from "lit";

/** @import { TemplateResult } from "lit" */

const ICONS = {
  run: "M13 2 4 14h7l-1 8 9-12h-7z",
  stop: "M6 6h12v12H6z",
  play: "M7 4v16l13-8z",
  pause: "M7 5h3v14H7zM14 5h3v14h-3z",
  forward: "m9 5 7 7-7 7",
  back: "m15 5-7 7 7 7",
  nextStep: "m5 6 6 6-6 6m8-12 6 6-6 6",
  previousStep: "m19 6-6 6 6 6m-8-12-6 6 6 6",
  start: "M6 5v14M18 6l-7 6 7 6",
  into: "M12 3v11m-5-5 5 5 5-5M12 20v.01",
  over: "M3 14a9 8 0 0 1 17-2m1-6-1 6-6-1M12 19v.01",
  out: "M12 15V4M7 9l5-5 5 5M12 20v.01",
  resume: "M4 6v12l9-6zM19 9a3 3 0 1 0 .01 0",
  undo: "M8 4 3 9l5 5M3 9h11a6 6 0 0 1 0 12h-4",
  fit: "M4 9V4h5m6 0h5v5m0 6v5h-5m-6 0H4v-5",
  maximize: "M14 4h6v6M10 20H4v-6M20 4l-6 6M4 20l6-6",
  restore: "M20 10h-6V4M4 14h6v6M14 10l7-7M10 14l-7 7",
  plus: "M12 5v14M5 12h14",
  minus: "M5 12h14",
  close: "m6 6 12 12M18 6 6 18",
  down: "m6 9 6 6 6-6",
  debug: "M4 4h16v16H4zM14 4v16",
  theme: "M12 3a9 9 0 1 0 9 9 7 7 0 0 1-9-9",
};

/** @param {keyof typeof ICONS} name */
export function icon(name) {
  return html`<svg class="icon icon-${name}" viewBox="0 0 24 24" aria-hidden="true"><path d=${ICONS[name]}></path></svg>`;
}

/**
 * An idle button stays focusable, so that the keyboard is not dropped at the end of a trace.
 * @param {keyof typeof ICONS} name
 * @param {string} label
 * @param {() => unknown} action
 * @param {{keys?: string, idle?: boolean}} [more]
 */
export function iconButton(name, label, action, { keys = "", idle = false } = {}) {
  return html`<button class="icon-button ${idle ? "idle" : ""}" aria-label=${label}
    title=${keys ? `${label} (${keys})` : label} @click=${action}>${icon(name)}</button>`;
}

/**
 * One of a few choices, all on show.
 * @param {string} label
 * @param {Record<string, string>} choices their labels, by value
 * @param {string} current
 * @param {(value: string) => unknown} choose
 */
export function segments(label, choices, current, choose) {
  return html`<div class="segments" role="group" aria-label=${label}>
    ${Object.entries(choices).map(
      ([value, text]) => html`<button aria-pressed=${value === current} @click=${() => choose(value)}>${text}</button>`,
    )}
  </div>`;
}

/**
 * @param {string} label
 * @param {string[][]} choices pairs of a value and its label
 * @param {string} current
 * @param {(value: string) => unknown} choose
 */
export function dropdown(label, choices, current, choose) {
  const changed = (/** @type {Event} */ event) => choose(/** @type {HTMLSelectElement} */ (event.target).value);
  return html`<select aria-label=${label} title=${label} @change=${changed}>
    ${choices.map(([value, text]) => html`<option value=${value} .selected=${value === current}>${text}</option>`)}
  </select>`;
}

/** @typedef {{heading: string} | {label: string, detail?: string} & ({action: () => unknown, disabled?: boolean} | {href: string})} MenuItem */

/** @param {Event} event */
function placeMenu(event) {
  const list = /** @type {HTMLElement} */ (event.target);
  const opener = list.previousElementSibling?.getBoundingClientRect();
  if (!opener) return;
  const width = Math.min(340, innerWidth - 16);
  const upward = opener.bottom > innerHeight * 0.65;
  const room = (upward ? opener.top : innerHeight - opener.bottom) - 14;
  const edge = upward ? `bottom: ${innerHeight - opener.top + 4}px` : `top: ${opener.bottom + 4}px`;
  const left = Math.max(8, Math.min(opener.left, innerWidth - width - 8));
  list.style.cssText = `${edge}; left: ${left}px; width: ${width}px; max-height: ${room}px`;
}

/** @param {KeyboardEvent} event */
function walkMenu(event) {
  const direction = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const list = /** @type {HTMLElement} */ (event.currentTarget).querySelector(":popover-open");
  if (!direction || !list) return;
  const items = /** @type {HTMLElement[]} */ ([...list.querySelectorAll("input, button:enabled, a")]);
  items.at((items.indexOf(/** @type {HTMLElement} */ (event.target)) + direction) % items.length)?.focus();
  event.preventDefault();
}

/**
 * @param {string} id
 * @param {string | TemplateResult} label
 * @param {MenuItem[]} items
 * @param {{top?: unknown, opened?: () => unknown}} [more] `top` stands above the items
 */
export function menu(id, label, items, { top, opened } = {}) {
  const entry = (/** @type {MenuItem} */ item) => {
    if ("heading" in item) return html`<p class="heading">${item.heading}</p>`;
    const text = html`<span>${item.label}</span>${item.detail ? html` <small>${item.detail}</small>` : nothing}`;
    return "href" in item
      ? html`<a class="item" href=${item.href}>${text}</a>`
      : html`<button class="item" popovertarget=${id} popovertargetaction="hide" ?disabled=${item.disabled} @click=${item.action}>${text}</button>`;
  };
  return html`<div class="menu" @keydown=${walkMenu}>
    <button class="quiet" popovertarget=${id} ?disabled=${!items.length} @click=${opened}>${label}${icon("down")}</button>
    <div id=${id} popover @beforetoggle=${placeMenu}>${top}${items.map(entry)}</div>
  </div>`;
}

/** @param {{key: string, value: string}[]} pairs */
export function pairList(pairs) {
  return html`<dl class="pairs">${pairs.map(({ key, value }) => html`<dt>${key}</dt><dd>${value}</dd>`)}</dl>`;
}
