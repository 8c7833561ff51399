// The line that tells a first visitor what the page's own query asks, and what the picture shows.
import { html, render } from "lit";
import { findSampleGraph } from "../model/samples.js";
import { icon } from "../panels/controls.js";

/** @import { Workbench } from "../workbench.js" */

const DISMISSED = "gremlin-playground-welcomed";

function wasDismissed() {
  try {
    return localStorage.getItem(DISMISSED) !== null;
  } catch {
    return false;
  }
}

/**
 * Shows the line until it is dismissed, or until the query or the graph is another, of which it would be untrue.
 * @param {Workbench} bench about to open the first query
 */
export function welcome(bench) {
  if (wasDismissed() || bench.querySelector(".welcome")) return;
  const { workspace } = bench;
  const line = Object.assign(document.createElement("aside"), {
    slot: "notice",
    className: "welcome",
    ariaLabel: "Welcome",
  });
  const dismiss = () => {
    line.remove();
    try {
      localStorage.setItem(DISMISSED, "");
    } catch {
      // Without storage it comes back at the next visit.
    }
  };
  const play = async () => {
    await workspace.player.goTo(0);
    bench.graphView.dom.scrollIntoView({ block: "nearest", behavior: "smooth" });
    workspace.player.play();
  };
  render(
    html`<p>This query asks <strong>what Marko's friends over 30 created</strong>.
        Play it: the yellow badges are <strong>traversers</strong>, which walk the graph to find out.</p>
      <button class="play" @click=${play}>${icon("play")}Watch it run</button>
      <button aria-label="Dismiss the welcome" title="Dismiss" @click=${dismiss}>${icon("close")}</button>`,
    line,
  );
  bench.append(line);
  bench.addEventListener("gremlin-change", () => {
    const { sample, changed } = workspace.source;
    const another = sample !== "modern" || changed || workspace.query !== findSampleGraph(sample)?.query;
    if (workspace.loads && another) line.remove();
  });
}
