// The query editor: CodeMirror, with marks for the current step, breakpoints, errors and advice.
import { acceptCompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { diagnosticCount, setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, Prec } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { formatQuery } from "./format.js";
import { help } from "./help.js";
import { highlighting } from "./language.js";
import { rerunAsTyped } from "./rerun.js";
import { stepAt, stepEffects, stepsInEditor } from "./steps.js";

/** @import { Message, Remark, Step } from "../engine/protocol.js" */
/** @import { Workspace } from "../model/workspace.js" */

const CHECK_DELAY_MS = 600;
const LONGEST_CHECKED_WHILE_TYPING = 100_000;

/**
 * Typing over a selection, Chromium wraps the new text in a style attribute, which the page's
 * Content-Security-Policy refuses. This makes the same edit without the browser's help.
 * @param {InputEvent} event
 * @param {EditorView} view
 */
function typeOverSelection(event, view) {
  const { from, to, empty } = view.state.selection.main;
  const text = event.data;
  if (event.inputType !== "insertText" || !text || empty || view.state.readOnly) return false;
  const edit = () =>
    view.state.update(view.state.replaceSelection(text), { userEvent: "input.type", scrollIntoView: true });
  if (!view.state.facet(EditorView.inputHandler).some((handle) => handle(view, from, to, text, edit)))
    view.dispatch(edit());
  return true;
}

/**
 * Tells the workspace what Run would run. A selection that the page made, to point at an error, does not count.
 * @param {Workspace} workspace
 * @param {import("@codemirror/view").ViewUpdate} update
 */
function noteSelection(workspace, { selectionSet, docChanged, state, transactions }) {
  if (!selectionSet && !docChanged) return;
  const { from, to } = state.selection.main;
  const byUser = transactions.some((transaction) => transaction.isUserEvent("select"));
  const partial = byUser && state.sliceDoc(from, to).trim() && (state.sliceDoc(0, from) + state.sliceDoc(to)).trim();
  workspace.setExcerpt(partial ? { from, to } : undefined);
}

export class Editor {
  #workspace;
  #view;
  #readOnly = new Compartment();
  /** The editor's text, kept so that it need not be joined for each comparison. */
  #text = "";
  /** @type {{run?: unknown, advice?: unknown, step?: Step, marked?: unknown[], ran?: boolean, readOnly?: boolean}} */
  #shown = {};
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #checkTimer;

  /**
   * @param {Workspace} workspace
   * @param {ShadowRoot} root where CodeMirror puts its styles
   */
  constructor(workspace, root) {
    this.#workspace = workspace;
    const keys = [
      // The workbench runs the query. This only keeps CodeMirror from adding a line.
      { key: "Mod-Enter", run: () => true },
      { key: "Ctrl-Enter", run: () => true },
      { key: "Tab", run: acceptCompletion },
      { key: "Shift-Alt-f", run: () => Boolean(this.format()) },
      { key: "F9", run: () => this.#toggleBreakpoint() },
    ];
    this.#view = new EditorView({
      root,
      doc: workspace.query,
      extensions: [
        Prec.high(keymap.of(keys)),
        keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
        lineNumbers(),
        history(),
        closeBrackets(),
        highlighting,
        stepsInEditor(workspace),
        rerunAsTyped(workspace),
        help(workspace),
        placeholder("Type or paste Gremlin, such as g.V()"),
        this.#readOnly.of([]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Query", tabindex: "0" }),
        // Dropped files are graphs, which the workbench loads.
        EditorView.domEventHandlers({
          beforeinput: typeOverSelection,
          drop: (event) => Boolean(event.dataTransfer?.files.length),
        }),
        EditorView.updateListener.of((update) => update.docChanged && this.#edited()),
        EditorView.updateListener.of((update) => noteSelection(workspace, update)),
      ],
    });
    this.dom = this.#view.dom;
    if (workspace.query) this.#edited();
  }

  /**
   * Brings the text and its marks up to date with the workspace.
   * @param {boolean} readOnly
   */
  sync(readOnly) {
    const { query, player, advisor, chosenStep, selection, busy } = this.#workspace;
    if (query !== this.#text) this.#replace(query);
    const run = this.#workspace.fresh ? this.#workspace.run : undefined;
    const step = player.unit === "tick" ? undefined : run?.steps[player.currentStep];
    const before = this.#shown;
    const marked = [run, busy, player.moment, player.breakpoints, chosenStep, selection?.ancestry];
    this.#shown = { run, advice: advisor.advice, step, marked, readOnly, ran: Boolean(this.#workspace.run) };
    if (readOnly !== Boolean(before.readOnly)) {
      this.#view.dispatch({ effects: this.#readOnly.reconfigure(EditorState.readOnly.of(readOnly)) });
    }
    if (run && (run !== before.run || advisor.advice !== before.advice)) {
      clearTimeout(this.#checkTimer);
      this.#underline(run.error, advisor.advice);
    }
    // Each dispatch lays the page out, so there is none while there is nothing to mark or to clear.
    if ((this.#workspace.run || before.ran) && marked.some((part, i) => part !== before.marked?.[i])) {
      const marks = stepEffects(this.#workspace, this.#view.state.doc);
      if (marks) this.#view.dispatch(marks);
    }
    if (step && step !== before.step) this.#scrollWithin(step.from);
  }

  /** @param {{from: number, to: number}} span */
  reveal({ from, to }) {
    const { length } = this.#view.state.doc;
    this.#view.dispatch({
      selection: { anchor: Math.min(from, length), head: Math.min(to, length) },
      scrollIntoView: true,
    });
    this.#view.focus();
  }

  /** @param {string} text to put at the caret */
  insert(text) {
    this.#view.dispatch(this.#view.state.replaceSelection(text));
    this.#view.focus();
  }

  async format() {
    if (this.#view.state.readOnly) return;
    const original = this.#text;
    const width = Math.floor(this.#view.contentDOM.clientWidth / this.#view.defaultCharacterWidth) - 3;
    try {
      const formatted = await formatQuery(original, Math.max(30, Math.min(80, width)));
      if (this.#text === original) this.#replace(formatted);
    } catch (error) {
      this.#workspace.fail(error);
    }
  }

  /** @param {string} text */
  #replace(text) {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert: text } });
  }

  /**
   * Scrolls the editor alone. CodeMirror's own way would move the page too, away from the graph.
   * @param {number} position
   */
  #scrollWithin(position) {
    const scroller = this.#view.scrollDOM;
    const { top, bottom } = this.#view.lineBlockAt(Math.min(position, this.#text.length));
    if (top < scroller.scrollTop || bottom + 16 > scroller.scrollTop + scroller.clientHeight) {
      scroller.scrollTop = top - scroller.clientHeight / 2;
    }
  }

  #edited() {
    const script = this.#view.state.doc.toString();
    this.#text = script;
    this.#workspace.setQuery(script);
    clearTimeout(this.#checkTimer);
    this.#checkTimer = setTimeout(async () => {
      if (script.length > LONGEST_CHECKED_WHILE_TYPING) return this.#underline(undefined);
      const { session, options, advisor } = this.#workspace;
      // Run reports a lost engine. Here it only means that there is nothing to underline.
      const checked = await session.call("check", { script, dialect: options.dialect }).catch(() => undefined);
      const ran = this.#workspace.fresh && this.#workspace.run;
      // A query for a server has names that this graph knows nothing of.
      const advice = ran ? advisor.advice : this.#workspace.run?.server ? [] : checked?.advice;
      if (script === this.#text) this.#underline(ran ? ran.error : checked?.error, advice);
    }, CHECK_DELAY_MS);
  }

  /**
   * @param {Message | undefined} error
   * @param {Remark[]} [advice]
   */
  #underline(error, advice = []) {
    const { length } = this.#view.state.doc;
    const diagnostics = (error?.line ? [error] : []).map(({ from, to, message, hint }) => ({
      from: Math.max(0, Math.min(from, length - 1)),
      to: Math.min(Math.max(to, from + 1), length),
      severity: /** @type {const} */ ("error"),
      message: hint ? `${message}\n${hint}` : message,
    }));
    const warnings = advice.map((remark) => this.#warning(remark));
    if (!diagnostics.length && !warnings.length && !diagnosticCount(this.#view.state)) return;
    this.#view.dispatch(setDiagnostics(this.#view.state, [...diagnostics, ...warnings]));
  }

  /**
   * A fix is a whole script, so it is dropped if the text has changed since.
   * @param {Remark} remark
   */
  #warning({ from, to, message, fixes }) {
    const text = this.#text;
    const actions = fixes.map(({ title, script }) => ({
      name: title,
      apply: () => text === this.#text && this.#replace(script),
    }));
    const severity = /** @type {const} */ ("warning");
    return { from, to, severity, message, actions: this.#view.state.readOnly ? [] : actions };
  }

  /** Toggles a breakpoint on the innermost step at the cursor. */
  #toggleBreakpoint() {
    const { run, fresh, player } = this.#workspace;
    const cursor = this.#view.state.selection.main.head;
    const step = fresh && run ? stepAt(run.steps, cursor) : -1;
    if (step >= 0) player.toggleBreakpoint(step);
    return true;
  }
}
