// Room to work: splitters, maximized panes, small screens and the Samples menu.
import { expect, test } from "./playground.js";

const box = (page, selector) => page.locator(selector).boundingBox();

test("panes resize and maximize by mouse and keyboard, and a reload keeps them", async ({ playground, page }) => {
  await playground.open();
  const splitter = page.getByRole("separator", { name: "Width of the query and the results" });
  const width = async () => Math.round((await box(page, ".query")).width);
  const before = await width();
  const { x, y } = await splitter.boundingBox();
  await page.mouse.move(x + 5, y + 50);
  await page.mouse.down();
  await page.mouse.move(x + 105, y + 50);
  await page.mouse.up();
  await expect.poll(width).toBe(before + 100);
  await splitter.press("ArrowRight");
  await expect.poll(width).toBeGreaterThan(before + 120);
  const chosen = await width();

  await playground.time.press("Alt+m");
  await expect(playground.editor).toBeHidden();
  expect((await box(page, ".stage")).width).toBeGreaterThan(1250);
  await page.reload();
  await playground.settled();
  await expect(playground.editor).toBeHidden();
  await page.keyboard.press("Escape");
  await expect(playground.editor).toBeVisible();
  expect(await width()).toBe(chosen);
  await splitter.press("Enter");
  await expect.poll(width).toBe(before);
});

test("a long query leaves room for the results, and for Play on a phone", async ({ playground, page }) => {
  await page.setViewportSize({ width: 390, height: 664 });
  await playground.open();
  await expect(playground.button("Play")).toBeInViewport({ ratio: 1 });
  await playground.open(`g.V()${".\n  identity()".repeat(25)}`);
  for (const part of [page.locator(".query"), page.locator(".canvas"), playground.button("Play")]) {
    await expect(part).toBeInViewport({ ratio: 1 });
  }
  expect((await box(page, ".canvas")).height).toBeGreaterThan(170);

  await page.setViewportSize({ width: 1024, height: 700 });
  await playground.button("Debugger").click();
  await expect(playground.results.nth(3)).toBeInViewport({ ratio: 1 });
  await expect(playground.inspector).toBeInViewport({ ratio: 1 });
});

test("the Samples menu searches samples and lessons", async ({ playground, page }) => {
  await playground.open();
  await playground.button("Samples").click();
  await page.keyboard.type("busy beaver");
  const list = page.locator(":popover-open");
  await expect(list.getByRole("link", { name: "A Turing machine" })).toHaveAttribute("href", /course\/paper-turing/);
  await expect(list).not.toContainText("Walk and filter");
  await page.keyboard.press("Enter");
  await expect(playground.editor).toContainText("HALT");
  await expect(list).toHaveCount(0);
});
