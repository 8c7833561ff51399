// The sets of queries that the benchmark times, each with TinkerGraph's answers.
import { readFileSync } from "node:fs";
import { join } from "node:path";

/** @typedef {{name: string, script: string, graph: string[]}} Case */

/**
 * @param {string} file
 * @returns {any[]}
 */
export function readCases(file) {
  const lines = readFileSync(file, "utf8").trim().split("\n");
  return lines.map((line) => JSON.parse(line));
}

/**
 * Returns the correct queries among the learners' mistakes. Each has its answer in a mistake that was planted in it.
 * @param {string} shared
 * @returns {Case[]}
 */
export function ordinaryCases(shared) {
  const all = readCases(join(shared, "cases/mistakes.jsonl"));
  return all
    .filter(({ kind }) => kind === "correct")
    .map(({ name, graph, script }) => {
      const { intended } = all.find((mistake) => mistake.meant === script && String(mistake.graph) === String(graph));
      return { name, graph, script, compare: "loose", expected: intended };
    });
}

/**
 * Returns the keys that some case looks up by equality, straight after V().
 * @param {Case[]} cases
 */
export function keysLookedUp(cases) {
  const lookup = /V\(\)\.(?:hasLabel\([^)]*\)\.)?has\((?:["']\w+["'],\s*)?["'](\w+)["'],\s*["'\d]/g;
  return [...new Set(cases.flatMap(({ script }) => [...script.matchAll(lookup)].map((match) => match[1])))];
}
