import { expect, test } from "./playground.js";

test("opens on the modern graph with a query already run", async ({ playground, page }) => {
  await playground.open();
  await expect(playground.results).toHaveText(["==>ripple", "==>lop"]);
  await expect(page.locator(".vertex")).toHaveCount(6);
  await expect(page.locator(".token.halted text")).toHaveText(["lop", "ripple"]);
  for (const name of ["Run", "Play", "Step forward", "Step back"]) await expect(playground.button(name)).toBeVisible();
  await expect(playground.time).toBeVisible();
  await expect(playground.pipeline).toBeHidden();
});

test("shows the editor, the graph and progress before the engine has loaded", async ({ playground, page, context }) => {
  let release;
  const held = new Promise((resolve) => {
    release = resolve;
  });
  await context.route("**/*.wasm", (route) => held.then(() => route.continue()));
  await page.goto("./");
  await expect(playground.editor).toContainText("marko");
  await expect(page.locator(".vertex")).toHaveCount(6);
  await expect(page.getByRole("progressbar", { name: "Loading the engine" })).toBeVisible();
  release();
  await expect(playground.results).toHaveCount(2);
});

test("runs the query in a link, and one typed after it", async ({ playground, page }) => {
  await playground.open('g.V(1).values("age").math("_ + 1")');
  await expect(playground.results).toHaveText(["==>30.0"]);
  await playground.type('g.V(1).valueMap("name")');
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(playground.results).toHaveText(["==>[name:[marko]]"]);
  await expect(playground.editor).toHaveText('g.V(1).valueMap("name")');
});

test("says what is wrong with a link", async ({ playground }) => {
  await playground.visit("#graph=modern&q=g.V(%E0%A4");
  await expect(playground.error).toContainText("This link is damaged");
  await playground.visit("#graph=nowhere&q=g.V()");
  await expect(playground.error).toContainText('There is no sample graph named "nowhere"');
});

test("runs a pasted console transcript", async ({ playground }) => {
  await playground.open();
  await playground.run(`gremlin> g = TinkerFactory.createModern().traversal()
==>graphtraversalsource[tinkergraph[vertices:6 edges:6], standard]
gremlin> g.V().has(“name”, “josh”).
......1>   values('age')
==>32`);
  await expect(playground.results).toHaveText(["==>32"]);
});

test("underlines errors and gives their line, column and hint", async ({ playground, page }) => {
  await playground.open('// 🙂 é\ng.V().otu("knows")');
  await expect(playground.error).toContainText("Line 2, column 7");
  await expect(playground.error).toContainText('did you mean "out"?');
  await expect(page.locator(".cm-lintRange-error")).toHaveText("otu");

  await playground.run('g.V().values("name").out()');
  await expect(playground.error).toContainText("Line 1, column 22");
  await expect(page.locator(".cm-lintRange-error").first()).toContainText("out");
});

test("Stop ends an endless loop and keeps the graph", async ({ playground, page }) => {
  await playground.open('g.addV("kept")');
  await playground.type('g.addV("lost").iterate()\ng.V(1).repeat(identity())');
  await playground.button("Run").click();
  await playground.button("Stop").click();
  await expect(page.getByText("Stopped. The graph is as it was.")).toBeVisible();
  await playground.run("g.V().label().dedup()");
  await expect(playground.results).toHaveText(["==>person", "==>software", "==>kept"]);
});

test("starts another worker when one dies, with the graph and the trace", async ({ playground, page }) => {
  await playground.open('g.addV("kept")');
  const crash = () => {
    setTimeout(() => {
      throw new Error("simulated crash");
    });
  };
  const [worker] = page.workers();
  await Promise.all([worker.waitForEvent("close"), worker.evaluate(crash)]);
  await playground.step("Step back");
  await playground.run("g.V().count()");
  await expect(playground.results).toHaveText(["==>7"]);
});

test("names a limit, and lets the user raise it", async ({ playground, page }) => {
  await playground.open();
  await playground.choose("More", "Limits");
  await page.getByLabel("Traversers alive at once").fill("20");
  await playground.button("Apply").click();
  await playground.run("g.V().repeat(both()).times(5).path().count()");
  await expect(playground.error).toContainText("limit");
  await playground.button("Raise the limits").click();
  await page.getByLabel("Traversers alive at once").fill("");
  await playground.button("Apply").click();
  await expect(playground.results).toHaveText(["==>420"]);
});

test("shows results as a table, JSON and a tree", async ({ playground, page }) => {
  await playground.open('g.V(1, 3).project("name", "in").by("name").by(__.in().id().fold())');
  await playground.button("Table").click();
  await expect(page.locator(".results thead th")).toHaveText(["#", "name", "in"]);
  await expect(page.locator(".results td")).toHaveText(["marko", "[]", "lop", "[1, 4, 6]"]);
  await playground.button("name").click();
  await playground.button("[1, 4, 6]").click();
  const cells = ["lop", "List of 3", "1", "4", "6", "marko", "[]"];
  await expect(page.locator(".results td", { hasText: /./ })).toHaveText(cells);
  await playground.button("JSON").click();
  await expect(playground.results).toHaveCount(12);
  expect(JSON.parse((await playground.results.allTextContents()).slice(4).join(""))).toEqual({
    name: "lop",
    in: [1, 4, 6],
  });
  await playground.button("Tree").click();
  await expect(playground.results).toHaveCount(9);
  await playground.results.nth(3).click();
  await expect(playground.results).toHaveCount(4);
});

test("shows profile() and explain() as tables", async ({ playground, page }) => {
  await playground.open("g.V().out().profile()");
  await expect(page.locator(".results thead th")).toContainText(["step", "count", "traversers"]);
  await expect(page.locator(".results tbody tr").last()).toContainText(/total\s*(?!0\.0 )[\d.]+ [µm]s/);
  await playground.run("g.V().outE().inV().explain()");
  await expect(page.locator(".results thead th")).toContainText(["strategy"]);
});

test("keeps only the visible part of a long list in the page", async ({ playground, page }) => {
  await playground.open("g.inject((1..20000).toList()).unfold()");
  await expect(playground.results.first()).toHaveText("==>1");
  await page.getByRole("group", { name: "Result rows" }).evaluate((list) => list.scrollTo(0, list.scrollHeight));
  await expect(playground.results.last()).toHaveText("==>20000");
  await expect(playground.results.last()).toBeInViewport();
  expect(await playground.results.count()).toBeLessThan(150);
});

test("says when the other dialect answers differently", async ({ playground, page }) => {
  await playground.open('g.V().choose(hasLabel("person"), out("created").count(), constant("other")).is(neq("other"))');
  await expect(playground.results).toHaveText(["==>4"]);
  await playground.button("Switch to 2015").click();
  await expect(page.getByLabel("Dialect")).toHaveValue("2015");
  await expect(page.getByRole("heading", { name: "4 results" })).toBeVisible();
  await playground.run("g.V().count()");
  await expect(page.locator(".message.dialect")).toBeHidden();
});
