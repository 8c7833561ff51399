// How long "Why not?" takes on air-routes, which docs/advice.md records. Run it with `npm run bench:page -- advice` after a build.
import { airRoutes, sharedFile, test } from "./playground.js";

/** Queries with no mistake in them, where the search has to try everything. */
const FAR_FETCHED = [
  ['g.V().has("code", "AUS").out("route").values("code")', "SYD"],
  ['g.V().has("code", "AUS").out("route").values("code")', "WLG"],
  ['g.V().has("code", "AUS").out().out().has("runways", gt(3)).path().by("code")', "SYD"],
  ['g.V().has("code", "SAF").repeat(out("route").simplePath()).times(2).values("code")', "PER"],
  ['g.V().hasLabel("airport").where(out("route").count().is(gt(200))).values("code")', "AUS"],
  ['g.V().hasLabel("airport").order().by(out("route").count(), desc).limit(5).values("code")', "LHR"],
  ['g.E().has("dist", gt(9000)).inV().dedup().values("city")', "Oslo"],
  ['g.V().has("country", "NO").out("route").out("route").dedup().count()', "7"],
];

test("Why not? on air-routes", async ({ playground, page }) => {
  const planted = sharedFile("cases/mistakes.jsonl").buffer.toString().trim().split("\n").map(JSON.parse);
  const questions = planted
    .filter(({ missing, graph }) => missing && graph[0].includes("air-routes"))
    .map(({ script, missing }) => [script, missing]);
  await playground.open();
  await playground.drop(airRoutes());
  const times = await page.locator("gremlin-workbench").evaluate(
    async ({ workspace }, questions) => {
      const times = [];
      for (const [script, text] of questions) {
        workspace.setQuery(script);
        await workspace.execute();
        await workspace.advisor.settled;
        const start = performance.now();
        await workspace.advisor.ask({ text });
        times.push(Math.round(performance.now() - start));
      }
      return times;
    },
    [...questions, ...FAR_FETCHED],
  );
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share) => sorted[Math.ceil(share * sorted.length) - 1];
  console.log(`${times.length} questions: median ${at(0.5)} ms, nine in ten within ${at(0.9)} ms, slowest ${at(1)} ms`);
  console.log(`In order: ${times.join(" ")}`);
});
