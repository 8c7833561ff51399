import { readFileSync } from "node:fs";
import { devices } from "@playwright/test";
import { answer, expect, lines, resultsOf, test } from "./host.js";

const CELLS = [
  `graph = TinkerGraph.open()
g = graph.traversal()
ada = g.addV('person').property('name', 'Ada').next()
def befriend(name) { g.addV('person').property('name', name).addE('knows').from(ada).iterate() }
step friends() = out('knows').values('name')`,
  `['Bo', 'Cy'].each { befriend(it) }
g.V().count()

7

g.V(ada).friends()

Bo`,
  "g.V(ada).friends().order().by(desc).limit(1)",
];

async function linkOf(playground) {
  await playground.button("Share").click();
  const link = await playground.page.getByRole("textbox", { name: "Link" }).inputValue();
  await playground.page.keyboard.press("Escape");
  return link.slice(link.indexOf("#"));
}

test("a tutorial is followed cell by cell, across a reload and in a link", async ({ playground, page }) => {
  await playground.open("");
  await playground.run(CELLS[0]);
  await playground.run(CELLS[1]);
  await expect(page.locator(".outputs .line")).toHaveText(["==>3"]);
  await expect(playground.results).toHaveText(["==>Bo", "==>Cy"]);
  await playground.run(CELLS[2]);
  await expect(playground.results).toHaveText(["==>Cy"]);

  await playground.button("5 variables").click();
  await expect(page.locator("#variables .item span")).toContainText(["ada", "befriend", "friends", "g", "graph"]);
  await page.keyboard.press("Escape");

  const link = await linkOf(playground);
  await page.reload();
  await playground.settled();
  await expect(playground.results).toHaveText(["==>Cy"]);
  await playground.button("Reset graph").click();
  await playground.run();
  await expect(playground.error).toContainText('unknown variable "ada"');

  await playground.visit(link);
  await expect(playground.results).toHaveText(["==>Cy"]);
  await expect(playground.graphSize).toHaveText("3 vertices, 2 edges");
});

test("a link or another schedule starts from the variables that the run had", async ({ playground, page }) => {
  await playground.open("n = 1");
  await playground.run("n += 1");
  await page.evaluate(() => document.querySelector("gremlin-workbench").workspace.configure({ schedule: "depth" }));
  await expect(playground.results).toHaveText(["==>2"]);
  await playground.visit(await linkOf(playground));
  await expect(playground.results).toHaveText(["==>2"]);
});

test("clearing the variables keeps the graph, and Undo brings both back", async ({ playground }) => {
  await playground.open("z = g.addV('z').next()");
  await playground.choose("1 variable", "Clear the variables");
  await playground.run("g.V(z)");
  await expect(playground.error).toContainText('unknown variable "z"');
  await expect(playground.graphSize).toHaveText("7 vertices, 6 edges");
  await playground.button("Undo").click();
  await playground.run("g.V(z).label()");
  await expect(playground.results).toHaveText(["==>z"]);
});

test("any statement can be traced, and the graph stays as the script left it", async ({ playground, page }) => {
  await playground.open("g.V(6).values('name')\ng.V(6).drop()\ng.V().count()");
  await playground.button("Trace g.V(6).values('name')").click();
  await expect(playground.results).toHaveText(["==>peter"]);
  await expect(playground.vertex(6)).toBeVisible();
  await expect(page.locator(".outputs .line")).toHaveText(["==>5"]);
  await playground.run("g.V().count()");
  await expect(playground.results).toHaveText(["==>5"]);
});

test("only the selection runs", async ({ playground, page }) => {
  await playground.open("g.V()");
  await playground.type("g.V(6).drop()\ng.V().count()\ng.V(5).drop()");
  for (const key of ["ArrowUp", "End", "Shift+Home"]) await page.keyboard.press(key);
  await expect(playground.button("Run selection")).toBeVisible();
  await page.keyboard.press("Control+Enter");
  await playground.settled();
  await expect(playground.results).toHaveText(["==>6"]);
  await playground.visit(await linkOf(playground));
  await expect(playground.results).toHaveText(["==>6"]);
  await expect(playground.graphSize).toHaveText("6 vertices, 6 edges");
});

test.describe("on a phone", () => {
  const { viewport, hasTouch, isMobile } = devices["Pixel 7"];
  test.use({ viewport, hasTouch, isMobile });

  test("a runaway run meets a smaller limit, and its worker is replaced", async ({ playground, page }) => {
    await playground.open("marko = g.V(1).next()");
    const [worker] = page.workers();
    const closed = worker.waitForEvent("close");
    await page.evaluate(() => {
      document.querySelector("gremlin-workbench").workspace.options.limits = { seconds: 100 };
    });
    await playground.run("g.V().repeat(both()).times(40).path().fold()");
    await expect(playground.error).toContainText(/160 MB|1,?000,?000/);
    await expect(page.locator(".messages")).toContainText("restarted");
    await closed;
    await playground.step("Step back");
    await playground.run("g.V(marko).values('name')");
    await expect(playground.results).toHaveText(["==>marko"]);
  });
});

test("variables pass from an element's setup, and along from", async ({ page, host }) => {
  const element = (attributes, query) =>
    `<gremlin-playground panels="editor results" ${attributes}>${query}</gremlin-playground>`;
  await host(
    element(`id="a" setup="marko = g.V(1).next()"`, "friends = g.V(marko).out('knows').toList()") +
      element(`id="b" from="a" setup="step ages() = values('age')"`, "g.V(friends).ages().max()") +
      element(`id="c" setup="least = 30" solution="g.V().has('age', gt(least))"`, "g.V().has('age', gte(least))"),
  );
  await expect(resultsOf(page.locator("#b"))).toHaveText(lines(32));
  await answer(page.locator("#a"), "friends = g.V(marko).toList()");
  await expect(resultsOf(page.locator("#b"))).toHaveText(lines(29));
  await page.locator("#c").scrollIntoViewIfNeeded();
  const check = await page.locator("#c").evaluate(async (widget) => {
    return (await widget.run("g.V().where(values('age').is(gt(least)))")).check;
  });
  expect(check.correct).toBe(true);
});

test("a link and saved work with earlier runs, as first released, still open", async ({ playground, page }) => {
  const { link, saved } = JSON.parse(readFileSync(new URL("fixtures/earlier-runs-1.json", import.meta.url), "utf8"));
  await playground.visit(link);
  await expect(playground.results).toHaveText(["==>vadas", "==>josh", "==>ada"]);
  await page.evaluate(async ({ state, graph }) => {
    const opening = indexedDB.open("gremlin-playground");
    await new Promise((resolve) => opening.addEventListener("success", resolve));
    const transaction = opening.result.transaction("work", "readwrite");
    transaction.objectStore("work").put(state, "state");
    transaction.objectStore("work").put(graph, "graph");
    await new Promise((resolve) => transaction.addEventListener("complete", resolve));
  }, saved);
  await playground.open();
  await expect(playground.results).toHaveText(["==>vadas", "==>josh", "==>ada"]);
});
