// Graphs in and out, the picture, and what survives a reload.
import { readFileSync } from "node:fs";
import { airRoutes, expect, test } from "./playground.js";

const positions = (page) =>
  page.locator(".vertex").evaluateAll((all) => all.map((vertex) => vertex.getAttribute("transform")));

test("loads air-routes by drop, and draws the part that a query touched", async ({ playground, page }) => {
  const files = airRoutes();
  await playground.open();
  await playground.drop(files);
  await expect(page.locator(".report")).toContainText("Loaded 3,749 vertices, 57,645 edges");
  await playground.run('g.V().has("code","AUS").out().count()');
  await expect(playground.results).toHaveText(["==>98"]);
  await expect(page.locator(".part-notice")).toContainText("99 of 3,749 vertices");

  await playground.run('g.V().hasLabel("airport").limit(400).local(out().limit(1)).tail(100)');
  await playground.results.last().click();
  await expect(page.locator(".edge.on-route")).toHaveCount(1);

  await playground.run('g.V().has("code","SAF")');
  await page.locator(".vertex", { hasText: "SAF" }).locator(".body").click();
  await page.getByRole("button", { name: "Neighbours" }).click();
  await expect(page.locator(".vertex", { hasText: "DFW" })).toBeVisible();
});

test("loads a dropped UTF-16 CSV", async ({ playground }) => {
  await playground.open();
  await playground.drop([
    { name: "rivers.csv", buffer: Buffer.from("\ufeffSource;Target\nZürich;Köln\nKöln;Łódź\n", "utf16le") },
  ]);
  await playground.run('g.V("Zürich").out().out().id()');
  await expect(playground.results).toHaveText(["==>Łódź"]);
});

test("loads by paste, picker and URL, and keeps the graph when a load fails", async ({
  playground,
  page,
  context,
  baseURL,
}) => {
  await context.route(`${baseURL}remote.dot`, (route) => route.fulfill({ body: "digraph { a -> b -> c -> d }" }));
  await context.route(`${baseURL}forbidden.dot`, (route) => route.abort());
  const dialog = () => playground.choose("Graph:", "Open your own");
  const load = async (field, text, button) => {
    await dialog();
    await page.getByRole("textbox", { name: field }).fill(text);
    await playground.button(button).click();
  };
  await playground.open();
  await load("Paste a graph", 'g.addV("alone")', "Load the text");
  await expect(playground.graphSize).toHaveText("1 vertex, 0 edges");
  await dialog();
  await page
    .getByLabel("Choose files")
    .setInputFiles({ name: "pair.txt", mimeType: "text/plain", buffer: Buffer.from("1 2\n2 1\n") });
  await expect(playground.graphSize).toHaveText("2 vertices, 2 edges");
  await load("URL", `${baseURL}remote.dot`, "Load the URL");
  await expect(playground.graphSize).toHaveText("4 vertices, 3 edges");

  await load("URL", `${baseURL}forbidden.dot`, "Load the URL");
  await expect(playground.error).toContainText("does not let other sites read its files");
  await load("Paste a graph", "<graphml><graph><node id=", "Load the text");
  await expect(playground.error).toContainText("The graph is as it was.");
  await playground.run("g.V().count()");
  await expect(playground.results).toHaveText(["==>4"]);
});

test("exports a graph that loads again, and says first what a format loses", async ({ playground, page }) => {
  await playground.open('g.V(1).values("name")', "crew");
  expect((await playground.download("Results as CSV")).toString()).toContain("marko");
  const buffer = await playground.download("GraphSON 3");
  await playground.choose("Export", "GraphML");
  await expect(page.getByRole("dialog")).toContainText("This format cannot hold everything");
  await playground.open();
  await playground.drop([{ name: "crew.json", buffer }]);
  await playground.run('g.V(1).properties("location").has("startTime", 2005).value()');
  await expect(playground.results).toHaveText(["==>santa fe"]);
});

test("markup in labels and values stays text, in the page and in pictures", async ({ playground, page }) => {
  const markup = "<img src=x onerror=f()>";
  await playground.open(
    `g.addV("${markup}").property("name", "${markup}").as("a").addE("${markup}").to("a").label()`,
    "empty",
  );
  await page.locator(".vertex").click();
  await expect(page.locator(".popover dd")).toHaveText(markup);
  for (const view of ["Table", "JSON", "Tree", "Console"]) {
    await playground.button(view).click();
    await expect(page.locator(".results .row")).toContainText(markup);
  }
  await expect(page.locator('img[src="x"]')).toHaveCount(0);
  const svg = (await playground.download("SVG")).toString();
  expect(svg).toContain("&lt;img src=x");
  expect(svg).not.toContain("<img");
  expect((await playground.download("PNG")).subarray(1, 4).toString()).toBe("PNG");
});

test("the layout is the same on every visit, and a dragged vertex stays put", async ({ playground, page }) => {
  await playground.open("g.V()", "kin");
  await expect(page.locator(".vertex")).toHaveCount(11);
  const first = await positions(page);
  await playground.open("g.E()", "kin");
  await expect.poll(() => positions(page)).toEqual(first);

  await playground.vertex(1).locator(".body").hover();
  await page.mouse.down();
  await page.mouse.move(700, 120, { steps: 3 });
  await page.mouse.up();
  const dragged = await positions(page);
  expect(dragged[0]).not.toBe(first[0]);
  await playground.run("g.addV()");
  await expect(page.locator(".vertex")).toHaveCount(12);
  expect((await positions(page)).slice(0, 11)).toEqual(dragged);

  const world = page.locator(".scene > g");
  await playground.button("Fit").click();
  const fitted = await world.getAttribute("transform");
  await playground.button("Zoom in").click();
  await expect(world).not.toHaveAttribute("transform", fitted);
  await playground.button("Fit").click();
  await expect(world).toHaveAttribute("transform", fitted);
});

test("the query and the changed graph survive a reload; Undo and Reset graph go back", async ({ playground, page }) => {
  await playground.open();
  await playground.run('g.addV("first")');
  await playground.run('g.addV("second")');
  await playground.button("Undo").click();
  await expect(playground.graphSize).toHaveText("7 vertices, 6 edges");
  await playground.settled();
  await playground.open();
  await expect(playground.editor).toHaveText('g.addV("second")');
  await expect(page.getByText("it waits for you to press Run")).toBeVisible();
  await expect(playground.graphSize).toHaveText("7 vertices, 6 edges");

  await playground.open("g.V().drop()", "crew");
  await playground.open();
  await expect(playground.graphSize).toHaveText("7 vertices, 6 edges");
  await playground.button("Reset graph").click();
  await expect(playground.graphSize).toHaveText("6 vertices, 6 edges");
});

test("changes to a very large graph survive a reload, in order", async ({ playground }) => {
  await playground.open();
  const ring = Array.from({ length: 51_000 }, (_, i) => `${i} ${(i + 1) % 51_000}\n`).join("");
  await playground.drop([{ name: "ring.txt", buffer: Buffer.from(ring) }]);
  await playground.run('g.V(7).property("name", "first")');
  await playground.run('g.V().has("name", "first").property("name", "second")');
  await playground.run('g.V(7).values("name")');
  await playground.open();
  await expect(playground.results).toHaveText(["==>second"]);
});

test("what was made of a link survives a reload too", async ({ playground, page }) => {
  await playground.open('g.addV("once")');
  await playground.run("g.V().count()");
  await page.reload();
  await expect(playground.results).toHaveText(["==>7"]);
});

test("opens work saved in version 1 of the format", async ({ playground, page }) => {
  const saved = JSON.parse(readFileSync(new URL("fixtures/saved-work-1.json", import.meta.url), "utf8"));
  await playground.open("g.V()");
  await page.evaluate(async ({ state, graph }) => {
    const opening = indexedDB.open("gremlin-playground");
    await new Promise((resolve) => opening.addEventListener("success", resolve));
    const transaction = opening.result.transaction("work", "readwrite");
    const changed = graph.changed.map(({ name, text }) => ({ name, bytes: new TextEncoder().encode(text) }));
    transaction.objectStore("work").put(state, "state");
    transaction.objectStore("work").put({ ...graph, changed }, "graph");
    await new Promise((resolve) => transaction.addEventListener("complete", resolve));
  }, saved);
  await playground.open();
  await expect(playground.results).toHaveText(["==>ada"]);
  await expect(page.getByLabel("Dialect")).toHaveValue("2015");
  await expect(playground.button("Depth")).toHaveAttribute("aria-pressed", "true");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
});

test("the first samples open from the menu and run", async ({ playground, page }) => {
  const { groups } = JSON.parse(readFileSync(new URL("../../samples/index.json", import.meta.url), "utf8"));
  await playground.open();
  await playground.choose("Samples", "Stop on an edge");
  await expect(playground.editor).toContainText("outE()");
  for (const { name } of groups[0].samples) {
    await page.locator("gremlin-workbench").evaluate((bench, name) => bench.openSample(name), name);
    await expect(playground.error, name).toHaveCount(0);
  }
});
