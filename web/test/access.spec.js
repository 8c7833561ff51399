// Themes, small screens, the keyboard and screen readers.
import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./playground.js";

async function seriousFindings(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  return serious.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(" ")}`);
}

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 380],
]) {
  test(`axe finds nothing serious in the ${colorScheme} theme at ${width} px`, async ({ playground, page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 720 });
    await playground.open('g.V(1).out("knows").where(out()).values("name")', "modern", "&t=6");
    await playground.results.first().click();
    await expect(playground.inspector).toContainText("How it got here");
    expect(await seriousFindings(page)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);

    await playground.run("g.V().otu()");
    await playground.choose("Graph:", "Open your own");
    expect(await seriousFindings(page)).toEqual([]);
  });
}

test("axe finds nothing serious in a large graph's picture, its popover and its dialogs", async ({
  playground,
  page,
}) => {
  await playground.open('g.V().has("code", "ASE").out().values("city")', "airports");
  await page.locator(".vertex .body").last().click();
  await expect(page.locator(".popover")).toBeVisible();
  expect(await seriousFindings(page)).toEqual([]);
  for (const opener of ["Edit", "airport, with its city"]) {
    await playground.button(opener).click();
    await expect(page.getByRole("dialog")).toBeVisible();
    expect(await seriousFindings(page)).toEqual([]);
    await page.keyboard.press("Escape");
  }
});

test("the theme can be switched", async ({ playground, page }) => {
  await playground.open();
  await expect(page.locator(".query")).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await playground.button("Switch between light and dark").click();
  await expect(page.locator(".query")).toHaveCSS("background-color", "rgb(24, 31, 34)");
});

test("the keyboard leaves the editor and walks the graph", async ({ playground, page }) => {
  await playground.open();
  await playground.editor.focus();
  await page.keyboard.press("Tab");
  await expect(playground.button("Run")).toBeFocused();
  await playground.vertex(1).focus();
  await page.keyboard.press("ArrowDown");
  await expect(playground.vertex(2)).toBeFocused();
  await page.keyboard.press("Enter");
  const popover = page.getByRole("group", { name: "Properties of v[2]" });
  await expect(popover).toContainText("vadas");
  await page.keyboard.press("Tab");
  await expect(playground.button("Close the properties")).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(popover).toBeHidden();
  await expect(playground.vertex(2)).toBeFocused();
});
