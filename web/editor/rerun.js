// Reruns the query after a pause in typing.
import { EditorView } from "@codemirror/view";

/** @import { Workspace } from "../model/workspace.js" */

const PAUSE_MS = 450;
const LONGEST_RERUN = 20_000;
const EDITS = ["input", "delete", "move", "undo", "redo"];

/** @param {Workspace} workspace */
export function rerunAsTyped(workspace) {
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  return EditorView.updateListener.of(({ docChanged, transactions, state }) => {
    if (!docChanged) return;
    clearTimeout(timer);
    const typed = transactions.some((change) => EDITS.some((edit) => change.isUserEvent(edit)));
    if (typed && workspace.rerunsAsTyped && state.doc.length <= LONGEST_RERUN) {
      timer = setTimeout(() => workspace.rerun(), PAUSE_MS);
    }
  });
}
