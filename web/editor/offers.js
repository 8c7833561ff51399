// What completion offers at the caret, best first: steps and tokens, or inside a string the graph's own words.
import { formatCount } from "../text.js";
import { readCaret, stringsIn } from "./calls.js";
import { guessAt, LIKELY_STEPS, waysFrom } from "./guess.js";

/** @import { Label, Schema, StepDoc, Tally, Vocabulary } from "../engine/protocol.js" */
/** @import { Call, Caret } from "./calls.js" */
/** @import { Guess } from "./guess.js" */
/** @typedef {{label: string, detail?: string, step?: StepDoc, likely?: boolean}} Offer */

/**
 * @typedef {object} Knowledge
 * @property {Vocabulary} vocabulary
 * @property {Schema} schema
 * @property {(question: {labels?: string[], key: string, text: string}) => Promise<Tally[]>} values
 */

const ENDINGS = ["next", "toList", "toSet", "iterate", "hasNext", "explain"];
const LIKELY_IN_BY = ["desc", "asc", "label", "id", "values", "keys", "count"];
const TAKES_KEYS = /^(values|valueMap|elementMap|properties|propertyMap|hasNot|hasKey)$/;
const TAKES_PREDICATE = /^(has|is|hasId|hasLabel|hasKey|hasValue|all|any|none)$/;
const TAKES_STEP_LABELS = /^(select|where|dedup|from|to|as)$/;
const NAMES_SIDE_EFFECT = /^(aggregate|store|group|groupCount|tree|subgraph|withSideEffect)$/;

/**
 * Puts first the offers that are likely, in that order, and drops repeats.
 * @param {Offer[]} offers
 * @param {string[]} likely
 */
function favouring(offers, likely) {
  const seen = new Set();
  const unique = offers.filter(({ label }) => !seen.has(label) && seen.add(label));
  const rank = (/** @type {Offer} */ { label }) => (likely.includes(label) ? likely.indexOf(label) : likely.length);
  return unique.map((offer) => ({ ...offer, likely: likely.includes(offer.label) })).sort((a, b) => rank(a) - rank(b));
}

/** @type {(labels: string[], detail: string) => Offer[]} */
const offering = (labels, detail) => labels.map((label) => ({ label, detail }));

/**
 * @param {Knowledge} knowledge
 * @param {Caret} caret
 * @returns {Offer[]}
 */
function words({ vocabulary, schema }, { open, previous, owner }) {
  const { steps, enums, predicates, strategies } = vocabulary;
  const { output } = guessAt(schema, open);
  const likely = LIKELY_STEPS[output.holds].split(" ");
  const stepsThat = (/** @type {(step: StepDoc) => boolean} */ fits) =>
    steps.filter(fits).map((step) => ({ label: step.name, detail: step.kind, step }));
  const chained = stepsThat((step) => step.kind !== "source option");
  if (previous === ".") {
    const tokens = enums.find(({ name }) => name === owner)?.tokens;
    if (tokens) return offering(tokens, owner);
    if (owner === "P" || owner === "TextP") return offering(predicates, "predicate");
    const configured = owner === ")" && output.holds === "source" && /^with/.test(output.step?.name ?? "with");
    if (owner === "g" || configured)
      return favouring(
        stepsThat((step) => step.starts),
        LIKELY_STEPS.source.split(" "),
      );
    if (/^\d/.test(owner)) return [];
    const modulators = steps.find(({ name }) => name === output.step?.name)?.modulators ?? [];
    const endings = open.length === 1 ? offering(ENDINGS, "ends the traversal") : [];
    return favouring([...chained, ...endings], [...modulators.filter((name) => name !== "with"), ...likely]);
  }
  const call = open[open.length - 1].name;
  const tokens = [
    ...offering(predicates, "predicate"),
    ...enums.flatMap(({ name, tokens }) => [{ label: name }, ...offering(tokens, name)]),
    ...offering(strategies, "strategy"),
  ];
  if (TAKES_PREDICATE.test(call)) return favouring([...tokens, ...chained], predicates);
  return favouring([...chained, ...tokens], call === "by" ? [...LIKELY_IN_BY, ...likely] : likely);
}

/**
 * The vertex labels, the edge labels or both, with those first that the traversers may have.
 * @param {Schema} schema
 * @param {Guess} guess
 */
function labelsFor({ vertices, edges }, { holds, labels }) {
  const all = holds === "vertex" ? vertices : holds === "edge" ? edges : [...vertices, ...edges];
  const possible = (/** @type {Label} */ { name }) => Number(labels?.includes(name) ?? true);
  return all.toSorted((a, b) => possible(b) - possible(a));
}

/** @param {Label[]} labels */
function labelOffers(labels) {
  return labels.map(({ name, count }) => ({ label: name, detail: `label, ${formatCount(count)}` }));
}

/** @param {Label[]} labels */
function keyOffers(labels) {
  return labels.flatMap((label) => label.keys.map(({ name, types }) => ({ label: name, detail: types.join(" or ") })));
}

/**
 * @param {Knowledge} knowledge
 * @param {string[] | undefined} labels
 * @param {string | undefined} key
 * @param {string} text
 */
async function valueOffers({ values }, labels, key, text) {
  const found = key === undefined ? [] : await values({ labels: labels && [...new Set(labels)], key, text });
  return found.map(({ text, count }) => ({ label: text, detail: count > 1 ? `${key}, ${formatCount(count)}` : key }));
}

/**
 * has() takes a key and a value, with or without a label before them.
 * @param {Knowledge} knowledge
 * @param {Guess} input
 * @param {Call} call
 * @param {string} typed
 * @returns {Promise<Offer[]>}
 */
async function hasOffers(knowledge, input, { args }, typed) {
  const labels = labelsFor(knowledge.schema, input);
  const [first, second] = args;
  if (args.length === 1) return [...keyOffers(labels), ...labelOffers(labels)];
  if (args.length === 3) return valueOffers(knowledge, [first.text ?? ""], second.text, typed);
  if (first.word === "label") return labelOffers(labels);
  const keys = keyOffers(labels.filter(({ name }) => name === first.text));
  return [...(await valueOffers(knowledge, input.labels, first.text, typed)), ...keys];
}

/**
 * @param {Knowledge} knowledge
 * @param {Caret} caret
 * @returns {Promise<Offer[]>}
 */
async function strings(knowledge, caret) {
  const { schema, vocabulary } = knowledge;
  const { closed, typed } = caret;
  // A string in a predicate or in a list is an argument of the step around it.
  const open = caret.open.slice(
    0,
    caret.open.findLastIndex(({ name }) => name && !vocabulary.predicates.includes(name)) + 1,
  );
  const call = open.at(-1);
  if (!call) return [];
  const { name, args } = call;
  const { input } = guessAt(schema, open);
  const labels = labelsFor(schema, input);
  const namedBy = (/** @type {RegExp} */ steps, /** @type {string} */ detail) =>
    offering(
      closed
        .filter((earlier) => steps.test(earlier.name))
        .flatMap(stringsIn)
        .reverse(),
      detail,
    );
  const [stepLabels, sideEffects] = [namedBy(/^as$/, "as()"), namedBy(NAMES_SIDE_EFFECT, "side effect")];
  const projected = namedBy(/^project$/, "project()");

  if (/^(out|in|both)E?$/.test(name)) {
    const reachable = waysFrom(schema, name, input.labels).map(({ label }) => label);
    return favouring(labelOffers(schema.edges), reachable);
  }
  if (name === "addE" || name === "addV") return labelOffers(name === "addE" ? schema.edges : schema.vertices);
  if (name === "hasLabel") return labelOffers(labels);
  if (name === "has") return hasOffers(knowledge, input, call, typed);
  if (name === "is") return valueOffers(knowledge, input.labels, input.key, typed);
  if (name === "property") {
    const key = args.at(-2)?.text;
    return key === undefined ? keyOffers(labels) : valueOffers(knowledge, input.labels, key, typed);
  }
  if (TAKES_KEYS.test(name)) return keyOffers(labels);
  if (name === "by") return [...(input.holds === "map" ? projected : []), ...keyOffers(labels)];
  if (name === "cap") return sideEffects;
  if (name === "select")
    return [...stepLabels, ...projected, ...sideEffects, ...(input.holds === "map" ? keyOffers(labels) : [])];
  // Outside match(), as() makes a new name.
  if (name === "as" && !open.some((outer) => outer.name === "match" || outer.name === "where")) return [];
  return TAKES_STEP_LABELS.test(name) ? [...stepLabels, ...sideEffects] : [];
}

/**
 * @param {Knowledge} knowledge
 * @param {string} text up to the caret
 * @param {boolean} asked whether the user asked for completion, rather than typed
 * @returns {Promise<{offers: Offer[], typed: string, quote: string} | undefined>}
 */
export async function offersAt(knowledge, text, asked) {
  const caret = readCaret(text);
  if (!caret) return undefined;
  const { typed, quote, previous } = caret;
  if (quote) return { offers: favouring(await strings(knowledge, caret), []), typed, quote };
  const wanted = typed ? /^[.(,]$/.test(previous) : text.endsWith(".");
  return (asked || wanted) && !/^\d/.test(typed) ? { offers: words(knowledge, caret), typed, quote } : undefined;
}
