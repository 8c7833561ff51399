// How long the Flow view takes to open, which docs/performance.md records. Run it with `npm run bench:page` after a build.
import { airRoutes, expect, test } from "./playground.js";

test("opening the flow of 100,000 traversers at a step", async ({ playground, page }) => {
  await playground.open();
  await playground.drop(airRoutes());
  await playground.button("Flow").click();
  const times = [];
  for (let i = 0; i < 7; i++) {
    await playground.button("Graph").click();
    await playground.run('g.V().hasLabel("airport").limit(24).out("route").out("route").has("country", "NZ").path()');
    const opened = await page.locator("gremlin-workbench").evaluate(async (bench) => {
      const start = performance.now();
      bench.showView("flow");
      await bench.updateComplete;
      while (bench.shadowRoot.querySelector(".flow").ariaBusy === "true") await new Promise(requestAnimationFrame);
      return {
        ms: performance.now() - start,
        most: Math.max(...bench.workspace.player.moment.counts.map(({ out }) => out)),
      };
    });
    expect(opened.most).toBeGreaterThan(100_000);
    times.push(opened.ms);
  }
  console.log(
    `opening the flow: ${times
      .toSorted((a, b) => a - b)
      .map(Math.round)
      .join(", ")} ms`,
  );
});
