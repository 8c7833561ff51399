import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, lines, resultsOf, test } from "./host.js";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

async function copied(page) {
  await expect(page.getByRole("dialog").getByText("Copied.")).toBeVisible();
  return page.evaluate(() => navigator.clipboard.readText());
}

test("a link brings back the graph, query, options and moment, and leaves saved work alone", async ({
  page,
  playground,
}) => {
  await playground.open();
  await playground.run('g.addV("city").property("name", "Zürich")');
  await page.getByRole("combobox", { name: "Dialect" }).selectOption("2015");
  await playground.run('g.addV("x").V().count()');
  await playground.goTo(3);
  const sentence = await playground.sentence.textContent();
  await playground.button("Share").click();
  const link = await copied(page);
  await playground.button("Close").click();
  await playground.run("g.E().count()");

  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await playground.visit(new URL(link).hash);
  // One city and one x: the query that wrote has not run twice.
  await expect(playground.results).toHaveText(lines(8));
  await expect(playground.time).toHaveValue("3");
  await expect(playground.sentence).toHaveText(sentence);
  await expect(page.getByRole("combobox", { name: "Dialect" })).toHaveValue("2015");
  expect(requests.filter((url) => url.includes("v1="))).toEqual([]);

  await playground.run("g.V().drop()");
  await playground.visit("");
  await expect(playground.editor).toHaveText("g.E().count()");
  await expect(playground.graphSize).toContainText("8 vertices");

  await playground.visit(new URL(link).hash.slice(0, -9));
  await expect(playground.error).toContainText("This link is damaged");
  await expect(playground.editor).toHaveText("g.E().count()");
});

test("both snippets show what was on screen", async ({ page, playground, host }) => {
  await playground.open('g.addV("a").property("name", "</pre>&amp;")');
  await playground.run('x = 1 < 2\n\ng.V().has("name", "</pre>&amp;").values("name")');
  await playground.goTo(2);
  await playground.button("Embed").click();
  const element = await copied(page);
  expect(element).not.toContain("\n\n");
  const iframe = await page.getByLabel("forbids scripts").inputValue();
  await host(element + iframe, { script: false });
  await page.locator("iframe").scrollIntoViewIfNeeded();
  for (const widget of [page.locator("gremlin-playground"), page.locator("iframe").contentFrame()]) {
    await expect(resultsOf(widget)).toHaveText(lines("</pre>&amp;"));
    await expect(widget.getByRole("slider", { name: "Time" })).toHaveValue("2");
  }
});

test("a credential is pointed out before anything is copied", async ({ page, playground }) => {
  await playground.open('g.V(1).property("apiKey", "none")\n// password = "example-only"');
  await page.evaluate(() => navigator.clipboard.writeText("untouched"));
  await playground.button("Share").click();
  await expect(page.getByRole("dialog")).toContainText("Line 2 of the query: This looks like a password");
  await expect(page.getByRole("dialog")).toContainText('a property called "apiKey"');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("untouched");
  await playground.button("Share anyway").click();
  expect(await copied(page)).toContain("#v1=");
});

test("a graph too large for a link travels as a file", async ({ page, playground }) => {
  const noise = createHash("shake256", { outputLength: 40_000 }).update("seed").digest("hex");
  await playground.open("g.V().values('note').length()");
  await playground.drop([{ name: "big.csv", buffer: Buffer.from(`id,note\n1,x${noise}\n`) }]);
  await playground.button("Share").click();
  await expect(page.getByRole("dialog")).toContainText("too large for a link");
  const link = await page.getByLabel("Link to the query").inputValue();
  const downloading = page.waitForEvent("download");
  await playground.button("Save graph.json").click();
  const buffer = readFileSync(await (await downloading).path());

  await playground.visit(new URL(link).hash);
  await expect(page.getByText("Ask its sender for graph.json")).toBeVisible();
  await playground.drop([{ name: "graph.json", buffer }]);
  await playground.run();
  await expect(playground.results).toHaveText(lines(80_001));
});
