// The keyboard. Single keys work wherever the focus is not in a field or on a control that uses them.

/** @import { Workbench } from "./workbench.js" */

export const SHORTCUTS = [
  ["Ctrl/⌘ Enter", "Run"],
  ["Escape", "Stop, clear the selection, or show all the panes"],
  ["Space", "Play or pause"],
  ["← →", "One event back or forward"],
  ["Shift ← →", "One whole step back or forward"],
  ["Home End", "The start or the end"],
  ["I O U", "Into, over or out of a child traversal; with Shift, backward"],
  ["C", "Continue to a breakpoint; with Shift, backward"],
  ["B", "Breakpoint on the current step (F9 in the editor)"],
  ["[ ]", "Slower or faster"],
  ["V", "Switch between the graph and the flow"],
  ["D", "Show or hide the debugger"],
  ["Alt M", "Maximize the pane that has the focus, or show them all"],
  ["+ − F", "Zoom in, zoom out, fit"],
  ["Ctrl Space", "Complete, in the editor"],
  ["Shift Alt F", "Format, in the editor"],
];

export const SPEEDS = [0.5, 1, 2, 4, 16, 64];

/**
 * @param {Workbench} bench
 * @param {KeyboardEvent} event
 * @returns {Record<string, () => unknown>}
 */
function actions(bench, { shiftKey }) {
  const { player } = bench.workspace;
  const shiftSpeed = (/** @type {number} */ by) =>
    player.setPace({ speed: SPEEDS[SPEEDS.indexOf(player.speed) + by] ?? player.speed });
  return {
    " ": () => player.toggle(),
    arrowleft: () => player.step(shiftKey ? "step" : player.stride, true),
    arrowright: () => player.step(shiftKey ? "step" : player.stride),
    home: () => player.goTo(0),
    end: () => player.goTo(Number.POSITIVE_INFINITY),
    i: () => player.step("into", shiftKey),
    o: () => player.step("over", shiftKey),
    u: () => player.step("out", shiftKey),
    c: () => player.step("breakpoint", shiftKey),
    b: () => player.moment?.event && player.toggleBreakpoint(player.moment.event.step),
    "[": () => shiftSpeed(-1),
    "]": () => shiftSpeed(1),
    v: () => bench.showView(bench.views.showsFlow ? "graph" : "flow"),
    d: () => bench.toggleDebugger(),
    "+": () => bench.graphView.zoomBy(1.4),
    "-": () => bench.graphView.zoomBy(1 / 1.4),
    f: () => bench.graphView.fit(),
    "?": () => bench.dialogs.shortcuts(),
    escape: () =>
      bench.workspace.selection ? bench.workspace.dismiss({ selection: undefined }) : bench.panes.maximize(""),
  };
}

/**
 * @param {Workbench} bench
 * @param {KeyboardEvent} event
 */
export function handleKey(bench, event) {
  const target = /** @type {HTMLElement} */ (event.composedPath()[0]);
  // WebKit gives Escape to a search box even when it is empty, and so would not close the dialog or menu around it.
  if (event.key === "Escape" && target.matches(":is(dialog, :popover-open) [type=search]:placeholder-shown")) {
    target.closest("dialog")?.close();
    /** @type {HTMLElement | null} */ (target.closest(":popover-open"))?.hidePopover();
    return;
  }
  if (bench.dialogs.dom.open || bench.renderRoot.querySelector(":popover-open")) return;
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    bench.run();
    return;
  }
  // On a Mac, Alt changes the key's character but not its code.
  if (event.code === "KeyM" && event.altKey && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    bench.panes.toggleAround(target);
    return;
  }
  if (event.key === "Escape" && !event.defaultPrevented) bench.workspace.stop();
  const typing =
    target.isContentEditable || target.matches("textarea, select, input:not([type=range], [type=checkbox])");
  const pressing = event.key === " " && target.matches("button, summary, input[type=checkbox], a");
  if (typing || pressing || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  const action = actions(bench, event)[event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  action();
}
