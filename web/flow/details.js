// What is known of the selected traverser, under the flow.
import { html, nothing } from "lit";
import { iconButton } from "../panels/controls.js";
import { formatCount, plural } from "../text.js";

/** @import { Workspace } from "../model/workspace.js" */

/**
 * @param {string} name
 * @param {unknown} content
 */
function fact(name, content) {
  return content ? html`<dt>${name}</dt><dd>${content}</dd>` : nothing;
}

/** @param {Workspace} workspace */
export function details(workspace) {
  const { traverser, tests = [], fate = "", at = 0 } = workspace.selection?.ancestry ?? {};
  if (!traverser) return nothing;
  const { location, path, bulk, sack, loops, bindings } = traverser;
  const stops = path.map(({ key, value }) => html`<li>${value}${key ? html`<b>${key}</b>` : nothing}</li>`);
  const goThere = (/** @type {Event} */ event) => {
    // The button goes away, and the focus must not go with it.
    /** @type {HTMLElement} */ (event.target).closest("section")?.focus();
    workspace.player.showEvent(at);
  };
  return html`<section class="flow-details" aria-label="Selected traverser" tabindex="0">
    <div class="subject">
      <p>${fate}</p>
      ${workspace.player.at === at ? nothing : html`<button class="link" @click=${goThere}>Go to this moment</button>`}
      ${iconButton("close", "Clear the selection", () => workspace.dismiss({ selection: undefined }), { keys: "Escape" })}
    </div>
    <dl class="pairs">
      ${fact("object", !fate.includes(location) && location)}
      ${fact("path", path.length > 1 && html`<ol class="stops">${stops}</ol>`)}
      ${fact("labels", bindings.map(({ key, value }) => `${key} = ${value}`).join(", "))}
      ${fact("bulk", bulk !== "1" && formatCount(bulk))}
      ${fact("sack", sack)}
      ${fact("loops", loops)}
    </dl>
    ${
      tests.length
        ? html`<details><summary>It passed ${plural(tests.length, "test")} on its way</summary>
      <ul class="tests">${tests.map(({ sentence }) => html`<li>${sentence}</li>`)}</ul></details>`
        : nothing
    }
  </section>`;
}
