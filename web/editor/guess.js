// Guesses what the traversers at the caret hold, from the calls before it and the graph's schema.
// A guess only orders what completion offers, so a wrong one hides nothing.
import { lastArgument, stringsIn } from "./calls.js";

/** @import { Schema } from "../engine/protocol.js" */
/** @import { Call } from "./calls.js" */

/**
 * @typedef {object} Guess
 * @property {keyof typeof LIKELY_STEPS} holds
 * @property {string[]} [labels] that the elements can have, if that is known
 * @property {string} [key] that the values came from
 * @property {{name: string, input: Guess}} [step] the last that was no modulator
 * @property {Record<string, Guess>} [named] by as()
 */

/** The steps that most often follow, by what the traversers hold. */
export const LIKELY_STEPS = {
  source: "V E addV addE mergeV mergeE inject",
  vertex:
    "has out in hasLabel values both outE inE valueMap elementMap count where as limit order project repeat path dedup groupCount group",
  edge: "inV outV has otherV values hasLabel order count elementMap as limit where path groupCount",
  property: "value key has hasValue hasKey drop count",
  value: "is count dedup order fold groupCount sum max min mean limit path",
  map: "select unfold order limit where fold",
  list: "unfold limit count order dedup range",
  unknown: "select values has out count limit order dedup fold path as where project unfold",
};

const RESULTS = {
  value: "values value key id label count sum min max mean math constant loops sack",
  property: "properties",
  map: "valueMap elementMap propertyMap project group groupCount tree match",
  list: "fold path cap",
  unknown: "unfold map flatMap union coalesce choose optional branch inject call element",
};
const MODULATORS = ["by", "times", "until", "emit", "from", "to", "option", "with"];
const WALK = /^(out|in|both)(E?)$/;
const TO_END = /^(out|in|both|other)V$/;

/**
 * The links that a walk can take from these labels, each with the label at its far end.
 * @param {Schema} schema
 * @param {string} step such as out or bothE
 * @param {string[] | undefined} labels
 */
export function waysFrom({ links }, step, labels) {
  const outward = step.startsWith("in") ? [] : links.map(({ from, label, to }) => ({ near: from, label, far: to }));
  const inward = step.startsWith("out") ? [] : links.map(({ from, label, to }) => ({ near: to, label, far: from }));
  return [...outward, ...inward].filter(({ near }) => !labels || labels.includes(near));
}

/**
 * @param {Schema} schema
 * @param {Guess} guess
 * @param {Call} call
 * @returns {Guess}
 */
function output(schema, guess, call) {
  const { name, args } = call;
  const strings = stringsIn(call);
  const given = strings.length ? strings : undefined;
  const walk = WALK.exec(name);
  if (walk) {
    const ways = waysFrom(schema, name, guess.labels).filter(({ label }) => !given || given.includes(label));
    return { holds: walk[2] ? "edge" : "vertex", labels: ways.map((way) => (walk[2] ? way.label : way.far)) };
  }
  if (TO_END.test(name)) {
    // inV() is the far end of an outward link.
    const ways = waysFrom(schema, { inV: "out", outV: "in" }[name] ?? "both", undefined);
    return {
      holds: "vertex",
      labels: ways.filter(({ label }) => guess.labels?.includes(label) ?? true).map(({ far }) => far),
    };
  }
  if (/^(add|merge)?[VE]$/.test(name)) {
    return { holds: name.endsWith("V") ? "vertex" : "edge", labels: name.startsWith("add") ? given : undefined };
  }
  if (name === "hasLabel") return { ...guess, labels: given ?? guess.labels };
  if (name === "has" && args.length === 3) return { ...guess, labels: strings.slice(0, 1) };
  if (name === "select")
    return strings.length > 1 ? { holds: "map" } : (guess.named?.[strings[0]] ?? { holds: "unknown" });
  if (name === "repeat" || name === "local") return follow(schema, guess, lastArgument(call).chain);
  const holds = Object.entries(RESULTS).find(([, steps]) => steps.split(" ").includes(name))?.[0];
  if (!holds) return guess;
  const key = name === "values" && strings.length === 1 ? strings[0] : undefined;
  return {
    holds: /** @type {Guess["holds"]} */ (holds),
    key,
    labels: key || name.endsWith("Map") ? guess.labels : undefined,
  };
}

/**
 * @param {Schema} schema
 * @param {Guess} start
 * @param {Call[]} chain
 */
function follow(schema, start, chain) {
  let guess = start;
  for (const call of chain.filter(({ name }) => !MODULATORS.includes(name))) {
    const input = guess;
    const named = Object.fromEntries(stringsIn(call).map((label) => [label, input]));
    guess =
      call.name === "as"
        ? { ...input, named: { ...input.named, ...named } }
        : { ...output(schema, input, call), named: input.named, step: { name: call.name, input } };
  }
  return guess;
}

/**
 * What the innermost open call is given, and what the chain that is being written in it has made of that.
 * @param {Schema} schema
 * @param {Call[]} open
 */
export function guessAt(schema, open) {
  /** @type {Guess} */
  let input = { holds: "source" };
  for (const call of open.slice(1)) {
    const guess = follow(schema, input, call.before);
    input = { ...(call.name === "by" && guess.step ? guess.step.input : guess), named: guess.named, step: undefined };
  }
  return { input, output: follow(schema, input, lastArgument(open[open.length - 1]).chain) };
}
