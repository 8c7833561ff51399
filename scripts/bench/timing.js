// How the benchmark turns runs into figures.

/** @typedef {{warmUpMs: number, measureMs: number}} Pace how long each query runs before it is timed, and then while it is */

/** @type {Pace} */
export const HEAVY = { warmUpMs: 1000, measureMs: 400 };
/** @type {Pace} Ordinary queries repeat thousands of times in this, and come when the compilers are warm already. */
export const ORDINARY = { warmUpMs: 300, measureMs: 120 };
const BURST_MS = 50;

/** @param {number[]} numbers */
export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** @param {number[]} numbers */
export const geometricMean = (numbers) => Math.exp(numbers.reduce((sum, n) => sum + Math.log(n), 0) / numbers.length);

/** @param {number} n */
export const threeDigits = (n) => String(Number(n.toPrecision(3)));

/**
 * Runs again and again, at least three times, and returns the times that the replies give.
 * Short queries go in bursts, so that they are not timed on a core that has just woken.
 * @param {(burst: number) => Promise<string[]>} run
 * @param {number} ms for how long
 */
export async function sample(run, ms) {
  /** @type {number[]} */
  const times = [];
  for (const end = performance.now() + ms; times.length < 3 || performance.now() < end; ) {
    const burst = Math.min(200, Math.ceil(BURST_MS / (times.at(-1) ?? BURST_MS)));
    for (const line of await run(burst)) {
      const reply = JSON.parse(line);
      if (reply.error) throw new Error(reply.error.message);
      times.push(reply.ms);
    }
  }
  return times;
}

/** @param {string[][]} rows the first is the header */
export function printTable([header, ...rows]) {
  for (const row of [header, header.map((_, i) => (i ? "---:" : "---")), ...rows])
    console.log(`| ${row.join(" | ")} |`);
  console.log();
}
