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

test("shows a step's docs on hover", async ({ page }) => {
  await page.locator(".token-call", { hasText: "values" }).hover();
  await expect(page.locator(".step-doc")).toContainText("values(");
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
