// Dialect 3.7 on the page: the warning, the comparison and the menu.
import { expect, lines, resultsOf, test } from "./host.js";

test("says how Gremlin 3.7 would answer, compares the two, and switches", async ({ playground, page }) => {
  await playground.open("g.inject([1, 2, 3]).limit(local, 1)");
  const warning = page.locator(".message.dialect");
  await expect(warning).toContainText("In Gremlin 3.7 this query gives 1 instead of [1].");
  await warning.getByRole("button", { name: "Compare" }).click();
  await expect(page.getByRole("dialog")).toContainText("The results differ.");
  await page.keyboard.press("Escape");
  await playground.button("Switch to 3.7").click();
  await expect(page.getByLabel("Dialect")).toHaveValue("3.7");
  await expect(playground.results).toHaveText(["==>1"]);
  await expect(warning).toContainText("3.8, this query gives [1] instead of 1.");
});

test("a link opens in dialect 3.7, which names what it lacks", async ({ playground, page }) => {
  await playground.open('g.inject("1").asNumber()', "modern", "&dialect=3.7");
  await expect(page.getByRole("alert")).toContainText("needs Gremlin 3.8");
  await playground.button("Switch to 3.8").click();
  await expect(playground.results).toHaveText(["==>1"]);
});

test("an element tells of other dialects only if it names one, and is no exercise", async ({ page, host }) => {
  const widget = (attributes) =>
    `<gremlin-playground panels="results" ${attributes}>g.inject([1, 2]).limit(local, 1)</gremlin-playground>`;
  await host(["", 'dialect="3.8" solution="g.inject(1)"', 'id="named" dialect="3.8"'].map(widget).join(""));
  await expect(resultsOf(page)).toHaveText(lines("[1]", "[1]", "[1]"));
  await expect(page.locator("#named .message.dialect")).toBeVisible();
  await expect(page.locator(".message.dialect")).toHaveCount(1);
});
