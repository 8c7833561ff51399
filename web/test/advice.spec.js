import { expect, lines, resultsOf, test } from "./host.js";

test("advises on a silent mistake, and mends it in one click", async ({ playground, page }) => {
  await playground.open('g.V().hasLabel("persn").count()');
  await expect(page.locator(".advice")).toContainText('No vertex or edge has the label "persn".');
  await expect(page.locator(".cm-lintRange-warning")).toHaveText('"persn"');
  const lesson = await page.request.get(await page.getByRole("link", { name: "Lesson" }).getAttribute("href"));
  expect(lesson.ok()).toBe(true);
  await playground.button('Change "persn" to "person"').click();
  await expect(playground.results).toHaveText(["==>4"]);
  await expect(page.locator(".advice, .cm-lintRange-warning")).toHaveCount(0);
});

test("underlines a slip as it is typed, with its fix", async ({ playground, page }) => {
  await playground.open("g.V(1)");
  await playground.type('g.inject("é").V().values("nmae")');
  await expect(page.locator(".cm-lintRange-warning")).toHaveText('"nmae"');
  await page.locator(".cm-lintRange-warning").hover();
  await page.locator(".cm-diagnosticAction").click();
  await expect(playground.editor).toHaveText('g.inject("é").V().values("name")');
});

test("a fix never overwrites later edits, nor changes the graph unasked", async ({ playground, page }) => {
  const query = 'g.V().has("name", "Marko").drop()';
  await playground.open(query);
  await playground.type(`${query}.`);
  await expect(page.locator(".advice .repair")).toBeDisabled();
  await playground.type(query);
  await page.locator(".advice .repair").click();
  await expect(page.locator(".messages")).toContainText("waits for you to press Run");
  await expect(playground.graphSize).toContainText("6 vertices");
});

test("says why a result is missing, and repairs the query", async ({ playground, page }) => {
  await playground.open('g.V().hasLabel("person").\n  has("age", gt(32)).\n  values("name")');
  await playground.button("Missing a result?").click();
  await page.keyboard.insertText("josh");
  await page.keyboard.press("Enter");
  await expect(page.locator(".verdict")).toContainText(
    "on line 2, and was dropped because its age, 32, is not greater than 32",
  );
  await playground.button("Show me").click();
  await expect(playground.sentence).toContainText("its age, 32");
  await expect(page.locator(".repairs li").first()).toContainText("Adds josh.");
  await playground.button("Compare: Change gt(32) to gte(32)").click();
  await expect(page.getByRole("dialog")).toContainText("gte(32)");
  await page.keyboard.press("Escape");
  await playground.button("Change gt(32) to gte(32)").click();
  await expect(playground.results).toHaveText(["==>josh", "==>peter"]);
  await expect(page.locator(".verdict")).toBeEmpty();
});

test("on a phone Show me scrolls to the dropped row, and the question lapses with its graph", async ({
  playground,
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 780 });
  await playground.open('g.V().has("age", gt(35)).values("name")');
  await playground.button("Missing a result?").click();
  await page.keyboard.insertText("peter");
  await page.keyboard.press("Enter");
  await expect(page.locator(".repair").first()).toBeVisible();
  await playground.button("Show me").click();
  await expect(page.locator(".flow-details")).toContainText("peter was dropped");
  await expect(page.locator(".flow-sheet .datum.selected")).toBeInViewport({ ratio: 0.9 });
  await playground.choose(/modern/, /^kin/);
  await expect(playground.button("Missing a result?")).toBeVisible();
});

test("explains an empty result, and suggests nothing until it is asked", async ({ playground, page }) => {
  await playground.open('g.V(1).out("knows").has("age", 35)');
  await expect(page.locator(".verdict")).toContainText('All 2 traversers that reached has("age", 35) were dropped');
  await expect(page.locator(".advice, .repair")).toHaveCount(0);
  await playground.button("Look for repairs").click();
  await expect(page.locator(".repair").first()).toBeVisible();
});

test("asks about a vertex from the picture, and marks the edge that was never walked", async ({ playground, page }) => {
  await playground.open('g.V(4).out("knows").count()');
  await playground.vertex(1).click();
  await playground.button("Why not?").click();
  await expect(page.locator(".verdict")).toContainText('the "knows" edge from marko to josh was never walked');
  await expect(page.locator(".edge.on-route")).toHaveCount(1);
  await expect(page.locator(".verdict .repair").first()).toHaveText('Change out("knows") to in("knows")');
});

test("works in the element, on another site", async ({ page, host, baseURL }) => {
  await host('<gremlin-playground>g.V().has("name", "Marko").out("knows").values("name")</gremlin-playground>');
  await expect(page.getByRole("link", { name: "Lesson" })).toHaveAttribute("href", `${baseURL}course/walk.html`);
  await page.getByRole("button", { name: 'Change "Marko" to "marko"', exact: true }).click();
  await expect(resultsOf(page)).toHaveText(lines("vadas", "josh"));
  await page.getByRole("button", { name: "Missing a result?" }).click();
  await page.keyboard.insertText("lop");
  await page.keyboard.press("Enter");
  await expect(page.locator(".verdict .repair").first()).toBeInViewport();
});
