// The page's speed figures, which docs/performance.md records. Run it with `npm run bench:page` after a build.
import { airRoutes, expect, test } from "./playground.js";

function report(name, samples, unit = "ms") {
  const sorted = samples.toSorted((a, b) => a - b);
  const [least, median, most] = [sorted[0], sorted[sorted.length >> 1], sorted.at(-1)].map((n) => n.toFixed(0));
  console.log(`${name}: median ${median} ${unit}, from ${least} to ${most}, in ${samples.length} tries`);
}

test("from navigation to the first result", async ({ browser, baseURL }) => {
  // A new profile's processes are still starting for a while, which slows a navigation that follows at once.
  const times = { "in a profile just opened": [], "in an idle tab": [] };
  for (let i = 0; i < 10; i++) {
    const page = await browser.newPage();
    await page.waitForTimeout((i % 2) * 1500);
    await page.goto(baseURL, { waitUntil: "commit" });
    const shown = () =>
      document.querySelector("gremlin-workbench")?.shadowRoot?.querySelector(".results .row") && performance.now();
    Object.values(times)[i % 2].push(await (await page.waitForFunction(shown)).jsonValue());
    await page.close();
  }
  for (const [where, samples] of Object.entries(times)) report(`first result, cold, ${where}`, samples);
});

test("Stop", async ({ playground, page }) => {
  await playground.open();
  const times = await page.locator("gremlin-workbench").evaluate(async ({ workspace }) => {
    const times = [];
    workspace.setQuery("g.V(1).repeat(identity())");
    for (let i = 1; i <= 10; i++) {
      const running = workspace.execute();
      await new Promise((resolve) => setTimeout(resolve, 150 * i));
      const start = performance.now();
      workspace.stop();
      await running;
      times.push(performance.now() - start);
    }
    return times;
  });
  report("Stop", times);
});

test("seeking in a million events", async ({ playground, page }) => {
  await playground.open();
  await playground.drop(airRoutes());
  await playground.button("Debugger").click();
  await playground.button("Trace").click();
  await page.evaluate(() => {
    globalThis.longTasks = [0];
    const note = (list) => globalThis.longTasks.push(...list.getEntries().map((entry) => entry.duration));
    new PerformanceObserver(note).observe({ type: "longtask" });
  });
  await playground.run('g.V().has("code", "AUS").out().out().out().path().count()');
  const events = Number(await playground.time.getAttribute("max"));
  expect(events).toBeGreaterThan(1_000_000);
  const times = await page.locator("gremlin-workbench").evaluate(async (bench, events) => {
    const times = [];
    bench.workspace.player.scrubbing = true;
    for (let i = 1; i <= 60; i++) {
      await new Promise(requestAnimationFrame);
      const start = performance.now();
      await bench.workspace.player.goTo((i * 611_953) % events);
      await bench.updateComplete;
      times.push(performance.now() - start);
    }
    return times;
  }, events);
  report(`seek in ${events} events`, times);
  console.log(
    `longest main-thread task (0 if under 50 ms): ${Math.max(...(await page.evaluate(() => globalThis.longTasks)))} ms`,
  );
});

test("animation with 300 vertices", async ({ playground, page }) => {
  await playground.open();
  await playground.drop(airRoutes());
  await playground.run("g.V(52).out()");
  await playground.button("Everything touched").click();
  await expect(page.locator(".vertex")).toHaveCount(300);
  // Every frame counts from the request for the step until the 299 traversers have landed.
  const rates = await page.locator("gremlin-workbench").evaluate(async ({ workspace: { player }, shadowRoot }) => {
    const rates = [];
    for (let i = 0; i < 9; i++) {
      await player.goTo(1);
      await new Promise((resolve) => setTimeout(resolve, 500));
      const start = performance.now();
      let frames = 0;
      player.play();
      for (; player.moment.at === 1 || shadowRoot.querySelector(".flying"); frames++)
        await new Promise(requestAnimationFrame);
      rates.push((1000 * frames) / (performance.now() - start));
    }
    return rates;
  });
  report("animation", rates, "frames a second");
});
