import { expect, test } from "./playground.js";

test.beforeEach(({ playground }) => playground.open());

test("completes steps and the graph's own labels", async ({ playground, page }) => {
  const chosen = page.locator(".cm-tooltip-autocomplete [aria-selected] .cm-completionLabel");
  await playground.type("g.V()");
  await page.keyboard.type(".hasLab");
  await expect(chosen).toHaveText("hasLabel");
  await chosen.click();
  await page.keyboard.type('("sof');
  await expect(chosen).toHaveText("software");
  await chosen.click();
  await expect(playground.editor).toHaveText('g.V().hasLabel("software")');
});

test("a dot offers the likely steps, yet Enter after it starts a new line", async ({ playground, page }) => {
  const offers = page.locator(".cm-tooltip-autocomplete .cm-completionLabel");
  await playground.type("g.V().outE()");
  await page.keyboard.type(".");
  await expect(offers.first()).toHaveText("inV");
  await page.keyboard.press("Enter");
  await page.keyboard.type('inV().hasLabel("software").has("name", "');
  await expect(offers).toHaveText(["lop", "ripple"]);
  await expect(page.locator(".cm-tooltip-autocomplete [aria-selected]")).toContainText("lop");
  await offers.last().click();
  await expect(page.locator(".cm-line")).toHaveText(["g.V().outE().", /has\("name", "ripple"\)$/]);
});

test("a half-typed word is not run until its completion is taken or refused", async ({ playground, page }) => {
  await page.clock.install();
  await playground.type("g.V()");
  await expect(playground.results).toHaveCount(6);
  await page.keyboard.type('.hasLabel("sof');
  await expect(page.locator(".cm-tooltip-autocomplete [aria-selected]")).toContainText("software");
  await page.clock.runFor(2000);
  await playground.settled();
  expect(await page.evaluate(() => document.querySelector("gremlin-workbench").workspace.ranQuery)).not.toMatch("sof");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("heading", { name: "0 results" })).toBeVisible();
});

test("hover shows a step's example, and leads to it running in the reference", async ({ page, context }) => {
  await page.locator(".token-call", { hasText: "values" }).hover();
  await expect(page.locator(".step-doc")).toContainText("values(");
  const example = await page.locator(".step-doc pre").textContent();
  expect(example).toMatch(/^g\..*values\(/);
  const [reference] = await Promise.all([context.waitForEvent("page"), page.locator(".step-doc a").click()]);
  await expect(reference.locator("#values").getByRole("textbox", { name: "Query" })).toHaveText(example);
  await expect(reference.locator("#values .results .row").first()).toBeVisible();
  await reference.getByRole("searchbox").fill("until");
  await reference.getByRole("button", { name: "Run it here" }).click();
  await expect(reference.locator("#until .results .row").first()).toContainText("[marko,lop]");
});

test("underlines an error while typing", async ({ playground, page }) => {
  await playground.type("g.V().cuont()");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("cuont");
  await expect(playground.error).toBeHidden();
});

test("formats, and brings back an earlier query", async ({ playground, page }) => {
  await playground.type("g.V( ).has( 'name','marko' )");
  await playground.button("Format").click();
  await expect(playground.editor).toHaveText("g.V().has('name', 'marko')");
  await playground.choose("History", /knows/);
  await expect(page.locator(".cm-line")).toHaveCount(5);
});
