// The dialog that chooses each label's caption and colour.
import { html, nothing } from "lit";
import { COLOURS } from "../model/looks.js";
import { dropdown } from "../panels/controls.js";
import { colourOfLabel } from "./colours.js";

/** @import { DrawnLabel, Look } from "../engine/protocol.js" */
/** @import { Workbench } from "../workbench.js" */

/** @param {Workbench} bench */
export function showLooks(bench) {
  const { workspace } = bench;
  /** @param {string} label */
  const lookOf = (label) =>
    workspace.options.looks?.find((look) => look.label === label) ?? { label, caption: "", colour: "" };
  /** @type {(label: string, change: Partial<Look>) => void} */
  const choose = (label, change) => {
    const others = workspace.options.looks?.filter((look) => look.label !== label) ?? [];
    const looks = [...others, { ...lookOf(label), ...change }].filter(({ caption, colour }) => caption || colour);
    workspace.selector.show({ looks });
    showLooks(bench);
  };
  /** @param {DrawnLabel} label */
  const row = ({ name, ofEdges, keys }) => {
    const { caption } = lookOf(name);
    const offered = [...new Set([...keys, caption])].filter((key) => key && key !== "~id");
    const choices = [["", ofEdges ? "its label" : "automatic"], ["~id", "its id"], ...offered.map((key) => [key, key])];
    /** @type {(colour: string, i: number) => unknown} */
    const swatch = (colour, i) => html`<button class="icon-button" aria-label=${colour} title=${colour}
      aria-pressed=${colourOfLabel(workspace, name) === i} @click=${() => choose(name, { colour })}><i class="swatch colour-${i}"></i></button>`;
    return html`<span>${ofEdges ? "→ " : ""}${name}</span>
      ${dropdown(`Caption of ${name}`, choices, caption, (key) => choose(name, { caption: key }))}
      <div role="group" aria-label="Colour of ${name}">${ofEdges ? nothing : COLOURS.map(swatch)}</div>`;
  };
  const labels = workspace.drawing?.labels.toSorted((a, b) => Number(a.ofEdges) - Number(b.ofEdges)) ?? [];
  bench.dialogs.show(
    "Captions and colours",
    html`<p class="muted">The caption names an element in the picture and in the debugger. Links and embeds keep these choices.</p>
      <div class="looks">${labels.map(row)}</div>`,
  );
}
