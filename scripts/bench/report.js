// The benchmark's query times as Markdown, in the form that docs/performance.md has them.
import { basename } from "node:path";
import { geometricMean, printTable, threeDigits } from "./timing.js";

/** @typedef {import("./cases.js").Case & {native: number, wasm: number, jvm?: number}} Timed times in milliseconds */

const HEADINGS = ["TinkerGraph (ms)", "Native (ms)", "WASM (ms)", "Native, times faster", "WASM, times faster"];

/**
 * Returns the geometric means that go under HEADINGS. Without TinkerGraph its three are NaN.
 * @param {Timed[]} cases
 */
function means(cases) {
  const [jvm, native, wasm] = /** @type {const} */ (["jvm", "native", "wasm"]).map((engine) =>
    geometricMean(cases.map((timed) => timed[engine] ?? Number.NaN)),
  );
  return [jvm, native, wasm, jvm / native, jvm / wasm];
}

/** @param {Timed[]} cases */
const cells = (cases) => means(cases).map((n) => (Number.isNaN(n) ? "" : threeDigits(n)));

/** @param {Timed[]} cases */
export function printEach(cases) {
  printTable([
    ["Query", ...HEADINGS],
    ...cases.map((timed) => [timed.name, ...cells([timed])]),
    ["**Geometric mean**", ...cells(cases)],
  ]);
}

/** @param {Timed[]} cases */
export function printByGraph(cases) {
  const graphOf = (/** @type {Timed} */ { graph }) => basename(graph[0]).replace(/(-nodes)?\.\w+$/, "");
  /** @type {(name: string, group: Timed[]) => string[]} */
  const row = (name, group) => {
    const slower = group.filter(({ wasm, jvm }) => jvm !== undefined && wasm > jvm);
    return [name, String(group.length), ...cells(group), group[0].jvm === undefined ? "" : String(slower.length)];
  };
  const on = (/** @type {string} */ name) => cases.filter((timed) => graphOf(timed) === name);
  printTable([
    ["Graph", "Queries", ...HEADINGS, "Slower in WASM"],
    ...[...new Set(cases.map(graphOf))].map((name) => row(name, on(name))),
    row("**Geometric mean**", cases),
  ]);
}

/**
 * Prints the sentence that the README has.
 * @param {Timed[]} heavy
 * @param {Timed[]} ordinary
 */
export function printHeadline(heavy, ordinary) {
  /** @param {Timed[]} cases */
  const ratios = (cases) =>
    means(cases)
      .slice(-2)
      .map((n) => Number(n.toPrecision(2)));
  const [[heavyNative, heavyWasm], [native, wasm]] = [ratios(heavy), ratios(ordinary)];
  console.log(
    `On ${heavy.length} heavy queries it runs at ${heavyNative} times the speed of TinkerGraph natively, and ${heavyWasm} times in Chromium. ` +
      `On ${ordinary.length} ordinary ones the figures are ${native} and ${wasm} (geometric means).\n`,
  );
}
