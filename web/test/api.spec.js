import { expect, test } from "@playwright/test";

test("a page can import the engine from the site", async ({ page }) => {
  await page.goto("./samples/graphs/modern.gremlin");
  const names = await page.evaluate(async () => {
    const { createEngine } = await import("/api/engine.js");
    const engine = await createEngine("modern");
    return (await engine.run("g.V(1).out('knows').values('name')")).toList();
  });
  expect(names).toEqual(["vadas", "josh"]);
});
