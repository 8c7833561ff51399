// How the benchmark turns runs into figures.

/** @param {number[]} numbers */
export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** @param {number[]} numbers */
export const geometricMean = (numbers) => Math.exp(numbers.reduce((sum, n) => sum + Math.log(n), 0) / numbers.length);

/** @param {number} n */
export const threeDigits = (n) => String(Number(n.toPrecision(3)));

/**
 * Runs again and again, at least three times, and returns the times that the replies give.
 * @param {() => Promise<string>} run
 * @param {number} ms for how long
 */
export async function sample(run, ms) {
  const times = [];
  for (const end = performance.now() + ms; times.length < 3 || performance.now() < end; ) {
    const reply = JSON.parse(await run());
    if (reply.error) throw new Error(reply.error.message);
    times.push(/** @type {number} */ (reply.ms));
  }
  return times;
}

/** @param {string[][]} rows the first is the header */
export function printTable([header, ...rows]) {
  for (const row of [header, header.map((_, i) => (i ? "---:" : "---")), ...rows])
    console.log(`| ${row.join(" | ")} |`);
  console.log();
}
