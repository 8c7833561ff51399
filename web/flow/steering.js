// The controls that every picture of a flow has: what a click opens, and the way back out of a child.
import { html, nothing } from "lit";

/** @import { Flow } from "../engine/protocol.js" */
/** @import { Actions } from "./drawing.js" */
/** @import { Navigation } from "./navigation.js" */

/**
 * @param {Navigation} navigation
 * @param {() => void} changed
 * @returns {Actions}
 */
export function actionsOn(navigation, changed) {
  /** @type {<Args extends unknown[]>(change: (...args: Args) => unknown) => (...args: Args) => void} */
  const action =
    (change) =>
    (...args) => {
      change(...args);
      changed();
    };
  return {
    fold: action((path, open) => navigation.folds.set(path, open)),
    toggle: action((column) => navigation.toggle(column)),
    showMore: action((index) => navigation.showMore(index)),
    showPasses: action((loop, pass) => navigation.showPasses(loop, pass)),
    enter: action((child, arrival) => navigation.enter(child, arrival)),
    leave: action((outer) => navigation.returnTo(outer)),
  };
}

/**
 * @param {Flow} flow
 * @param {Actions} actions
 */
export function drawTrail({ trail, subject }, actions) {
  if (trail.length < 2) return nothing;
  const here = trail[trail.length - 1];
  return html`<nav class="flow-trail" aria-label="Traversal">
    ${trail.slice(0, -1).map((outer, i) => html`<button class="link" @click=${() => actions.leave(outer, trail[i + 1].parent)}>${outer.text}</button><span aria-hidden="true">›</span>`)}
    <strong>${here.text}</strong>
    ${subject ? html`<span>for <code>${subject}</code></span><button class="link" @click=${() => actions.enter(here, 0)}>Show all</button>` : nothing}
  </nav>`;
}
