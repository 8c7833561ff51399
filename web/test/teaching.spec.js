import { readFileSync } from "node:fs";
import { expect, test } from "./host.js";

async function exportSlides(page, button) {
  await page.getByRole("button", { name: "Export", exact: true }).click();
  await page.getByRole("button", { name: "The run as slides" }).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: button }).click(),
  ]);
  return readFileSync(await download.path());
}

test("a first visit says what the query asks, until that is dismissed", async ({ page, playground }) => {
  await playground.open();
  const welcome = page.getByRole("complementary", { name: "Welcome" });
  await expect(welcome).toContainText("Marko's friends over 30");
  await welcome.getByRole("button", { name: "Watch it run" }).click();
  await expect(page.getByRole("button", { name: "Pause" })).toBeVisible();
  await playground.type("g.V().out().barrier()");
  await expect(welcome).toHaveCount(0);
  await playground.run();
  await expect(page.getByText("A number after × is a bulk")).toBeVisible();

  await page.evaluate(() => indexedDB.deleteDatabase("gremlin-playground") && undefined);
  await page.reload();
  await welcome.getByRole("button", { name: "Dismiss" }).click();
  await page.reload();
  await expect(page.getByText("2 results")).toBeVisible();
  await expect(welcome).toHaveCount(0);
});

test("a run exports as an animated SVG and as frames", async ({ page, playground }) => {
  await playground.open();
  await playground.run('g.V(1).out("knows").has("name", neq("<b>&"))');
  const svg = String(await exportSlides(page, "Animated SVG"));
  const slides = await page.evaluate((svg) => {
    const layers = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement.children;
    const text = (layer, selector) => layer.querySelector(selector)?.textContent.replaceAll("\u00a0", " ");
    return [...layers].map((layer) => ({
      step: text(layer, "tspan[text-decoration]"),
      sentence: text(layer, ".sentence"),
      legend: text(layer, ".legend"),
      fades: Boolean(layer.querySelector(":scope > animate")),
    }));
  }, svg);
  const steps = new Set(slides.flatMap(({ step }) => step ?? []));
  expect([...steps]).toEqual(["V(1)", 'out("knows")', 'has("name", neq("<b>&"))']);
  expect(slides[1].legend).toMatch(/person.*software.*traverser/);
  expect(slides.at(-1).sentence).toBe("Results: v[2], v[4]");
  expect(slides.map(({ fades }) => fades)).toEqual(slides.map((_, i) => i > 0));

  const archive = await exportSlides(page, "Frames");
  const names = new Set(archive.toString("latin1").match(/(svg|png)\/frame-\d+/g));
  expect(names.size).toBe(2 * slides.length);
  expect(archive.readUInt16LE(archive.length - 12)).toBe(names.size);
  await expect(page.getByText("Finished.")).toBeVisible();
});

test("a dark lesson prints as light figures, without buttons", async ({ page, playground: _ }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto("course/start.html");
  const widget = page.locator("gremlin-playground").last();
  await expect(widget.locator(".vertex")).toHaveCount(6);
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await page.emulateMedia({ media: "print" });
  const figure = widget.locator(".printed-figure");
  await expect(figure).toContainText("marko");
  await expect(figure.locator("> rect")).toHaveAttribute("fill", "rgb(255, 255, 255)");
  await expect(widget.locator(".bench")).toHaveCSS("break-inside", "avoid");
  await expect(page.locator("h1")).toHaveCSS("color", "rgb(24, 34, 31)");
  await expect(widget.locator("button:visible:not(.row, .legend *)")).toHaveCount(0);
  await page.evaluate(() => dispatchEvent(new Event("afterprint")));
  await expect(figure).toHaveCount(0);
});
