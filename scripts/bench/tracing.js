// What tracing costs in the browser.
import { join } from "node:path";
import { geometricMean, HEAVY, median, printTable, sample, threeDigits } from "./timing.js";

const ROUNDS = 4;

/**
 * Times a script traced and untraced by turns, so that a slow spell of the machine falls on both.
 * @param {import("./footprint.js").Browser} browser
 * @param {string} script
 */
async function compare(browser, script) {
  await sample((burst) => browser.run(script, burst, true), HEAVY.warmUpMs / 2);
  /** @type {Record<"off" | "on" | "ready", number[]>} */
  const times = { off: [], on: [], ready: [] };
  for (let round = 0; round < ROUNDS; round++) {
    times.off.push(...(await sample((burst) => browser.run(script, burst), HEAVY.measureMs / ROUNDS)));
    times.on.push(...(await sample((burst) => browser.run(script, burst, true), HEAVY.measureMs / ROUNDS)));
    times.ready.push((await browser.debug(script)).ms);
  }
  const { events, truncated } = await browser.debug(script);
  return { events, truncated, off: median(times.off), on: median(times.on), ready: median(times.ready) };
}

/**
 * @param {import("./footprint.js").Browser} browser
 * @param {import("./cases.js").Case[]} cases
 * @param {string} shared
 */
export async function printTracing(browser, cases, shared) {
  const rows = [["Query", "Events", "Untraced (ms)", "Traced (ms)", "Times slower", "Until it can be stepped (ms)"]];
  const withinLimit = [];
  for (const [i, { name, graph, script }] of cases.entries()) {
    if (String(graph) !== String(cases[i - 1]?.graph)) await browser.load(graph.map((file) => join(shared, file)));
    const { events, truncated, off, on, ready } = await compare(browser, script);
    const size = truncated ? "past the limit" : events.toLocaleString("en");
    rows.push([name, size, ...[off, on, on / off, ready].map(threeDigits)]);
    if (!truncated) withinLimit.push(on / off);
  }
  printTable([
    ...rows,
    ["**Geometric mean, within the limit**", "", "", "", threeDigits(geometricMean(withinLimit)), ""],
  ]);
}
