// Colouring, completion and hover for Gremlin text. The words and their docs come from the engine.
import { Decoration, hoverTooltip, MatchDecorator, ViewPlugin } from "@codemirror/view";

/** @import { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete" */
/** @import { StepDoc, Summary, Vocabulary } from "../engine/protocol.js" */
/** @typedef {{vocabulary?: Vocabulary, summary?: Summary}} Words */

const TOKEN_KINDS = ["comment", "string", "number", "call", "word"];
const TOKEN =
  /(\/\/.*|\/\*.*?\*\/|^\s*==>.*|^\s*gremlin>)|("(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'?|“[^”]*”|‘[^’]*’)|(\b\d[\d_]*(?:\.\d+)?(?:e[+-]?\d+)?[a-z]?\b)|([a-z_$][\w$]*(?=\s*[({]))|([a-z_$][\w$]*)/gi;

const marks = TOKEN_KINDS.map((kind) => Decoration.mark({ class: `token-${kind}` }));
const decorator = new MatchDecorator({
  regexp: TOKEN,
  decoration: (match) => marks[match.slice(1).findIndex((group) => group !== undefined)],
});

export const highlighting = ViewPlugin.define(
  (view) => ({
    marks: decorator.createDeco(view),
    update(/** @type {import("@codemirror/view").ViewUpdate} */ update) {
      this.marks = decorator.updateDeco(update, this.marks);
    },
  }),
  { decorations: (plugin) => plugin.marks },
);

/** @param {StepDoc} step */
function docCard(step) {
  const card = document.createElement("div");
  card.className = "step-doc";
  for (const signature of step.signatures) card.appendChild(document.createElement("code")).textContent = signature;
  card.appendChild(document.createElement("p")).textContent = step.doc;
  card.appendChild(document.createElement("small")).textContent = step.kind;
  return card;
}

/**
 * The graph's labels and keys, for the inside of a string. Those that suit the call come first.
 * @param {Summary} summary
 * @param {string} call the name of the call that the string is in
 * @param {string} quote
 * @returns {Completion[]}
 */
function graphWords(summary, call, quote) {
  const wanted = /^(out|in|both|add)E?$/.test(call)
    ? "edge label"
    : /^(hasLabel|addV)$/.test(call)
      ? "vertex label"
      : "key";
  const kinds = { "edge label": summary.edgeLabels, "vertex label": summary.vertexLabels, key: summary.keys };
  const special = new RegExp(`[\\\\${quote}]`, "g");
  return Object.entries(kinds).flatMap(([detail, words]) =>
    words.map((label) => ({ label, detail, apply: label.replace(special, "\\$&"), boost: detail === wanted ? 50 : 0 })),
  );
}

/**
 * @param {Words} words
 * @returns {(context: CompletionContext) => CompletionResult | null}
 */
export function completions(words) {
  return (context) => {
    const { vocabulary, summary } = words;
    const line = context.state.doc.lineAt(context.pos);
    const before = line.text.slice(0, context.pos - line.from);
    const last = [...before.matchAll(TOKEN)].at(-1);
    const current = last && last.index + last[0].length === before.length ? last : undefined;
    if (current?.[1] || current?.[3]) return null;
    if (current?.[2]) {
      const quote = current[2][0];
      if (!summary || (current[2].length > 1 && current[2].endsWith(quote))) return null;
      const call = /(\w+)\([^()]*$/.exec(before.slice(0, current.index).slice(-200))?.[1] ?? "";
      return { from: line.from + current.index + 1, options: graphWords(summary, call, quote), validFor: /^[\w -]*$/ };
    }
    const from = context.pos - (current?.[0].length ?? 0);
    // A dot often ends a line, where Enter must start the next one rather than pick a step.
    if (!vocabulary || (!current && !context.explicit)) return null;
    const preceding = context.state.sliceDoc(Math.max(0, from - 200), from);
    if (!context.explicit && !/[.(,]\s*$/.test(preceding)) return null;
    const steps = vocabulary.steps.map((step) => ({ label: step.name, detail: step.kind, info: () => docCard(step) }));
    const chained = /(\)|\bg|__)\s*\.\s*$/.test(preceding);
    const tokens = chained ? [] : vocabulary.tokens.map((label) => ({ label }));
    return { from, options: [...steps, ...tokens], validFor: /^\w+$/ };
  };
}

/** @param {Words} words */
export function docsOnHover(words) {
  return hoverTooltip((view, position) => {
    const word = view.state.wordAt(position);
    if (!word || !/^\s*[({]/.test(view.state.sliceDoc(word.to, word.to + 4))) return null;
    const name = view.state.sliceDoc(word.from, word.to);
    const step = words.vocabulary?.steps.find((known) => known.name === name);
    return step ? { pos: word.from, end: word.to, create: () => ({ dom: docCard(step) }) } : null;
  });
}
