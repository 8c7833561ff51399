// Getting to know a graph: its schema, finding a vertex, and the samples that stay with their publishers.
import AxeBuilder from "@axe-core/playwright";
import { expect, sharedFile, test } from "./playground.js";

const PUBLISHED = {
  "apache/tinkerpop/5e218532b92ab22bf689685f45e87f47491460e8/data/grateful-dead.xml": "grateful.graphml",
  "krlawrence/graph/586b88275f1c4e7dfa487851e9692e595ba933d2/sample-data/air-routes-latest-nodes.csv":
    "air-routes-nodes.csv",
  "krlawrence/graph/586b88275f1c4e7dfa487851e9692e595ba933d2/sample-data/air-routes-latest-edges.csv":
    "air-routes-edges.csv",
};

/** Stands in for the publishers, so that no request leaves this machine. Returns the list of what was asked for. */
async function mockPublishers(context, published = PUBLISHED) {
  const files = new Map(Object.entries(published).map(([path, name]) => [path, sharedFile(`graphs/${name}`).buffer]));
  const asked = [];
  await context.route(/^https:/, (route) => {
    const path = route.request().url().replace("https://raw.githubusercontent.com/", "");
    asked.push(path);
    const headers = { "Access-Control-Allow-Origin": "*" };
    return route.fulfill({ status: files.has(path) ? 200 : 404, body: files.get(path), headers });
  });
  return asked;
}

test("the schema writes a starting query", async ({ playground, page }) => {
  await playground.open();
  await playground.graphSize.click();
  const dialog = page.getByRole("dialog");
  await expect(dialog.locator("section").first()).toContainText(/person\s*4.*age\s*Integer\s*29/s);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await dialog.getByRole("button", { name: '"vadas"' }).click();
  await expect(playground.editor).toHaveText('g.V().has("person", "name", "vadas")');
  await expect(playground.results).toHaveText(["==>v[2]"]);
});

test("air-routes opens on request, with its credit, and any value finds a vertex", async ({
  playground,
  page,
  context,
}) => {
  const asked = await mockPublishers(context);
  await playground.open();
  await playground.type("g.V().count() // mine");
  expect(asked).toEqual([]);
  await playground.choose("Graph:", "air-routes");
  await expect(playground.results.first()).toContainText(/Wellington,.*,Los Angeles/);
  await expect(page.locator(".messages")).toContainText("Kelvin R. Lawrence");
  await playground.button("History").click();
  await expect(page.locator(":popover-open")).toContainText("// mine");
  await page.keyboard.press("Escape");

  await playground.choose("Graph:", "Explore");
  await page.getByRole("searchbox", { name: "Find a vertex" }).fill("heathrow");
  await page.getByRole("button", { name: /^LHR/ }).click();
  await expect(page.locator('.vertex[aria-label*="LHR"]')).toBeInViewport();
});

test("createGratefulDead() downloads its graph once", async ({ playground, page, context }) => {
  const asked = await mockPublishers(context);
  await playground.open();
  await playground.run("g = TinkerFactory.createGratefulDead().traversal()\ng.V().count()");
  await expect(playground.results).toHaveText(["==>808"]);
  await playground.type("g.E().count()");
  await page.reload();
  await expect(playground.results).toHaveText(["==>8049"]);
  expect(asked).toHaveLength(1);
});

test("a download that fails names its address, and keeps the graph", async ({ playground, context }) => {
  await mockPublishers(context, {});
  await playground.open();
  await playground.run("TinkerFactory.createGratefulDead()");
  await expect(playground.error).toContainText(/answered 404.*grateful-dead\.xml/);
  await expect(playground.graphSize).toHaveText("6 vertices, 6 edges");
});
