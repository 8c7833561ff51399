// Reruns the query after a pause in typing.
import { selectedCompletion } from "@codemirror/autocomplete";
import { EditorView } from "@codemirror/view";

/** @import { Workspace } from "../model/workspace.js" */

const PAUSE_MS = 450;
const LONGEST_RERUN = 20_000;
const EDITS = ["input", "delete", "move", "undo", "redo"];

/**
 * Whether completion offers to finish the word at the caret. A run would then only complain of half a word.
 * @param {EditorView} view
 */
function isMidWord({ state }) {
  const offer = selectedCompletion(state);
  return offer !== null && !state.sliceDoc(0, state.selection.main.head).endsWith(offer.label);
}

/** @param {Workspace} workspace */
export function rerunAsTyped(workspace) {
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  /** @param {EditorView} view */
  const afterPause = (view) => {
    timer = setTimeout(() => (isMidWord(view) ? afterPause(view) : workspace.rerun()), PAUSE_MS);
  };
  return EditorView.updateListener.of(({ docChanged, transactions, state, view }) => {
    if (!docChanged) return;
    clearTimeout(timer);
    const typed = transactions.some((change) => EDITS.some((edit) => change.isUserEvent(edit)));
    if (typed && workspace.rerunsAsTyped && state.doc.length <= LONGEST_RERUN) afterPause(view);
  });
}
