// Completion and hover, joined to CodeMirror. What to offer is worked out by offers.js, which loads on first use.
import {
  autocompletion,
  completionStatus,
  selectedCompletionIndex,
  setSelectedCompletion,
} from "@codemirror/autocomplete";
import { EditorView, hoverTooltip } from "@codemirror/view";
import { html, render } from "lit";
import { assetUrl } from "../engine/assets.js";
import { schemaOf } from "../model/schema.js";

/** @import { CompletionContext, CompletionResult } from "@codemirror/autocomplete" */
/** @import { StepDoc } from "../engine/protocol.js" */
/** @import { Workspace } from "../model/workspace.js" */

/** Only this much of the text before the caret is read. */
const LONGEST_READ = 10_000;
const HIGHEST_BOOST = 99;

/** @param {StepDoc} step */
function docCard({ name, kind, doc, signatures, example }) {
  const card = document.createElement("div");
  card.className = "step-doc";
  // A press must not take the focus from the editor, which would close the card before the click.
  render(
    html`${signatures.map((signature) => html`<code>${signature}</code>`)}
      <p>${doc}</p>
      <pre>${example}</pre>
      <p class="foot"><small>${kind}</small>
        <a href=${assetUrl(`steps/#${name.toLowerCase()}`)} target="_blank" rel="noopener"
          @mousedown=${(/** @type {Event} */ event) => event.preventDefault()}>Try it in the reference</a></p>`,
    card,
  );
  return card;
}

/**
 * Writes a text as the inside of a string. Groovy reads a dollar sign between double quotes as a variable.
 * @param {string} text
 * @param {string} quote
 */
function escaped(text, quote) {
  const special = quote === '"' ? /["\\$]/g : /['\\]/g;
  return text.replace(special, "\\$&").replaceAll("\n", "\\n").replaceAll("\r", "\\r");
}

/**
 * @param {Workspace} workspace
 * @param {CompletionContext} context
 * @returns {Promise<CompletionResult | null>}
 */
async function complete(workspace, { state, pos, explicit }) {
  const { vocabulary, session } = workspace;
  if (!vocabulary) return null;
  const [{ offersAt }, schema] = await Promise.all([import("./offers.js"), schemaOf(workspace)]);
  /** @type {import("./offers.js").Knowledge} */
  const knowledge = { vocabulary, schema, values: async (question) => (await session.call("values", question)).values };
  const start = pos > LONGEST_READ ? Math.min(pos, state.doc.lineAt(pos - LONGEST_READ).to) : 0;
  const found = await offersAt(knowledge, state.sliceDoc(start, pos), explicit);
  if (!found) return null;
  const { offers, typed, quote } = found;
  const options = offers.map(({ label, detail, step, likely }, rank) => ({
    label,
    detail,
    boost: quote || likely ? Math.max(0, HIGHEST_BOOST - rank) : 0,
    apply: quote ? escaped(label, quote) : label,
    info: step && (() => docCard(step)),
  }));
  // The engine gives only the values that are closest to what is typed, so a string asks again at each letter.
  return { from: pos - typed.length, options, validFor: quote ? undefined : /^\w+$/ };
}

/** A dot often ends a line, where Enter must start the next one. So nothing is selected until a letter follows it. */
const selectFirst = EditorView.updateListener.of(({ view, state }) => {
  const { head } = state.selection.main;
  const unselected = completionStatus(state) === "active" && selectedCompletionIndex(state) === null;
  if (unselected && state.sliceDoc(head - 1, head) !== ".") view.dispatch({ effects: setSelectedCompletion(0) });
});

/** @param {Workspace} workspace */
export function help(workspace) {
  const hover = hoverTooltip((view, position) => {
    const word = view.state.wordAt(position);
    if (!word || !/^\s*[({]/.test(view.state.sliceDoc(word.to, word.to + 4))) return null;
    const name = view.state.sliceDoc(word.from, word.to);
    const step = workspace.vocabulary?.steps.find((known) => known.name === name);
    return step ? { pos: word.from, end: word.to, create: () => ({ dom: docCard(step) }) } : null;
  });
  // Run reports a lost engine. Here it only means that there is nothing to offer.
  const source = (/** @type {CompletionContext} */ context) => complete(workspace, context).catch(() => null);
  return [autocompletion({ override: [source], icons: false, selectOnOpen: false }), selectFirst, hover];
}
