import index from "../../samples/index.json" with { type: "json" };
import { expect, test } from "./playground.js";

const samples = index.groups.flatMap((group) => group.samples).filter(({ name }) => name.startsWith("paper-"));

// The answers themselves are checked by the Go tests.
test("every sample of the paper opens and runs", async ({ playground, page }) => {
  test.slow();
  await playground.visit(`#sample=${samples[0].name}`);
  for (const { name, about } of samples) {
    await page.locator("gremlin-workbench").evaluate((bench, name) => bench.openSample(name), name);
    await playground.settled();
    await expect(page.getByText(about), name).toBeVisible();
    const outcome = about.includes("meant to fail") ? playground.error : page.locator(".results :is(.row, tbody tr)");
    await expect(outcome.first(), name).toBeVisible();
  }
});

test("the encoded busy beaver's mu and psi edges move, above a row of cells", async ({ playground, page }) => {
  await playground.visit("#sample=paper-universal-beaver");
  const [mu, psi] = ["mu", "psi"].map((label) => page.locator(`.edge[data-label=${label}]:not(.absent) .line`).first());
  await expect(page.locator(".vertex.cell")).toHaveCount(12);
  await expect(psi).toHaveCount(0);
  const length = Number(await playground.time.getAttribute("max"));
  const seen = [];
  for (const part of [0.1, 0.5]) {
    await playground.goTo(Math.round(part * length));
    while (!/^After .* traverser \d+/.test(await playground.sentence.innerText())) {
      await page.locator("gremlin-workbench").evaluate((bench) => bench.workspace.player.step("tick"));
      await playground.settled();
    }
    seen.push(await mu.getAttribute("d"), await psi.getAttribute("d"));
  }
  expect(new Set(seen).size).toBe(4);
});
