// What the editor shows of the last run's steps: a count for each line, and marks on the steps that matter now.
import { RangeSet, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, GutterMarker, gutter } from "@codemirror/view";
import { plural, shortCount } from "../text.js";

/** @import { Text } from "@codemirror/state" */
/** @import { DecorationSet } from "@codemirror/view" */
/** @import { Count, Step } from "../engine/protocol.js" */
/** @import { Workspace } from "../model/workspace.js" */

/** A generated script can have thousands of steps, and nobody reads their counts. */
const MOST_COUNTED_STEPS = 2000;

class CountMarker extends GutterMarker {
  /**
   * @param {string} bulk
   * @param {string} step
   */
  constructor(bulk, step) {
    super();
    this.bulk = bulk;
    this.step = step;
  }

  /** @param {CountMarker} other */
  eq(other) {
    return other.bulk === this.bulk && other.step === this.step;
  }

  toDOM() {
    const count = document.createElement("span");
    count.textContent = shortCount(this.bulk, 4);
    count.title = `${plural(this.bulk, "traverser")} left ${this.step}`;
    count.className = this.bulk === "0" ? "zero" : "";
    return count;
  }
}

/** @type {import("@codemirror/state").StateEffectType<{marks: DecorationSet, counts: RangeSet<GutterMarker>}>} */
const show = StateEffect.define();
/** An edit takes the marks away. It only moves the counts, which the next run replaces, so that they do not flicker. */
const shown = StateField.define({
  create: () => ({
    marks: Decoration.none,
    counts: /** @type {RangeSet<GutterMarker>} */ (RangeSet.empty),
    stale: false,
  }),
  update(state, change) {
    const fresh = change.effects.find((effect) => effect.is(show))?.value;
    if (fresh) return { ...fresh, stale: false };
    return change.docChanged
      ? { marks: Decoration.none, counts: state.counts.map(change.changes), stale: true }
      : state;
  },
  provide: (field) => [
    EditorView.outerDecorations.from(field, ({ marks }) => marks),
    EditorView.editorAttributes.from(field, ({ stale }) => ({ class: stale ? "stale-counts" : "" })),
  ],
});
const MARKS = {
  current: Decoration.mark({ class: "current-step" }),
  breakpoint: Decoration.mark({ class: "breakpoint-step" }),
  chosen: Decoration.mark({ class: "chosen-step" }),
  lit: Decoration.mark({ class: "lit-step" }),
};

/**
 * Returns the innermost step at a position, or -1.
 * @param {Step[]} steps
 * @param {number} position
 */
export function stepAt(steps, position) {
  // The position just after "out()." still belongs to out(), unless another step begins there.
  const holds = (/** @type {number} */ slack) =>
    steps.findLastIndex(
      ({ from, to, kind }) => !kind.endsWith("added") && from < to && from <= position && position <= to + slack,
    );
  return holds(0) >= 0 ? holds(0) : holds(1);
}

/**
 * Chooses the step whose count each line shows: the last of the outermost ones that begin there, or else one that ends there.
 * @param {Step[]} steps
 * @param {(position: number) => number} lineAt
 * @returns {Map<number, number>} steps, by line
 */
function stepsByLine(steps, lineAt) {
  const [beginning, ending] = [new Map(), new Map()];
  for (const [index, { from, to, depth, kind }] of steps.entries()) {
    if (from >= to || kind === "variable") continue;
    for (const [chosen, line] of /** @type {const} */ ([
      [beginning, lineAt(from)],
      [ending, lineAt(to)],
    ])) {
      if (!chosen.has(line) || depth <= steps[chosen.get(line)].depth) chosen.set(line, index);
    }
  }
  return new Map([...ending, ...beginning]);
}

/**
 * @param {Text} text
 * @param {Step[]} steps
 * @param {Count[]} counts
 */
function countMarkers(text, steps, counts) {
  if (counts.length !== steps.length || steps.length > MOST_COUNTED_STEPS) return RangeSet.empty;
  const lines = stepsByLine(steps, (position) => text.lineAt(Math.min(position, text.length)).from);
  return RangeSet.of(
    [...lines].map(([line, step]) => new CountMarker(counts[step].bulk, steps[step].text).range(line)),
    true,
  );
}

/**
 * The parts of a step's text that match a pattern.
 * @param {Text} text
 * @param {Step | undefined} step
 * @param {RegExp} pattern
 */
function partsOf(text, step, pattern) {
  if (!step) return [];
  const found = [...text.sliceString(step.from, step.to).matchAll(pattern)];
  return found.map(({ index, 0: part }) => ({ from: step.from + index, to: step.from + index + part.length }));
}

/** A lit step has only its name marked, so that a child that played no part stays plain. */
const NAME = /^\w+/g;
const LINES_WITHOUT_INDENTS = /\S.*/g;

/**
 * The transaction that brings the marks and the counts up to date. It is undefined while they should stay as they are.
 * @param {Workspace} workspace
 * @param {Text} text
 */
export function stepEffects({ run, fresh, player, chosenStep, selection, busy }, text) {
  if (run && (!fresh || (busy && !player.moment))) return undefined;
  const steps = run?.steps ?? [];
  /** @type {(mark: Decoration, span?: {from: number, to: number}) => import("@codemirror/state").Range<Decoration>[]} */
  const over = (mark, span) =>
    span && span.from < span.to && span.to <= text.length ? [mark.range(span.from, span.to)] : [];
  const marks = [
    ...[...player.breakpoints].flatMap((index) => over(MARKS.breakpoint, steps[index])),
    ...(selection?.ancestry?.steps ?? [])
      .flatMap((index) => partsOf(text, steps[index], NAME))
      .flatMap((name) => over(MARKS.lit, name)),
    ...partsOf(text, chosenStep?.inFlow ? steps[chosenStep.step] : undefined, LINES_WITHOUT_INDENTS).flatMap((line) =>
      over(MARKS.chosen, line),
    ),
    ...(player.unit === "tick" ? [] : over(MARKS.current, steps[player.currentStep])),
  ];
  const counts = countMarkers(text, steps, run?.ticks ? [] : (player.moment?.counts ?? []));
  return { effects: show.of({ marks: Decoration.set(marks, true), counts }) };
}

/**
 * Shows the steps' marks and counts, and lets the caret choose a step.
 * @param {Workspace} workspace
 */
export function stepsInEditor(workspace) {
  return [
    shown,
    gutter({ class: "line-counts", side: "after", markers: (view) => view.state.field(shown).counts }),
    EditorView.updateListener.of(({ state, transactions, view }) => {
      const moved = transactions.some((change) => change.isUserEvent("select"));
      const rerun = view.hasFocus && workspace.reran && workspace.chosenStep === undefined;
      if ((!moved && !rerun) || !workspace.fresh || !state.selection.main.empty) return;
      const step = stepAt(workspace.run?.steps ?? [], state.selection.main.head);
      if (step >= 0 && step !== workspace.chosenStep?.step) workspace.chooseStep({ step });
    }),
  ];
}
