import { readFileSync } from "node:fs";
import { answer, expect, test } from "./host.js";

const KEY = "gremlin-playground-course";
const version1 = readFileSync(new URL("fixtures/course-progress-1.json", import.meta.url), "utf8");
const editorOf = (widget) => widget.getByRole("textbox", { name: "Query" });
const stored = (page) => page.evaluate((key) => localStorage.getItem(key), KEY);
const store = (page, text) => page.evaluate(([key, text]) => localStorage.setItem(key, text), [KEY, text]);
const importFile = (page, text) =>
  page
    .locator("input[type=file]")
    .setInputFiles({ name: "p.json", mimeType: "application/json", buffer: Buffer.from(text) });

test("answers and ticks survive a reload, and the index continues from them", async ({ page, playground: _ }) => {
  await page.addInitScript(() => {
    navigator.storage.persist = async () => sessionStorage.setItem("asked", "yes");
  });
  await page.goto("course/");
  await page.getByRole("link", { name: "Start: Vertices and edges" }).click();
  const widget = page.locator("#software");
  await widget.scrollIntoViewIfNeeded();
  await answer(widget, 'g.V().has("lang").values("name")');
  await expect(page.locator("#exercise-software")).toContainText("solved", { useInnerText: true });
  expect(await page.evaluate(() => sessionStorage.getItem("asked"))).toBe("yes");

  await page.reload();
  await widget.scrollIntoViewIfNeeded();
  await expect(editorOf(widget)).toHaveText('g.V().has("lang").values("name")');
  await expect(widget.getByText("Correct")).toBeVisible();
  await widget.getByRole("button", { name: "Reset" }).click();
  await expect(editorOf(widget)).toHaveText('g.V().values("name")');

  await page.getByRole("link", { name: "All lessons" }).click();
  await expect(page.getByRole("listitem").first()).toContainText("1 of 3");
  await expect(page.getByRole("link", { name: /^Continue/ })).toHaveAttribute("href", /start\.html#exercise-ages$/);
});

test("progress of version 1 opens from storage and from a file, and exports whole", async ({ page, playground: _ }) => {
  await page.goto("course/");
  await importFile(page, "{}");
  await expect(page.getByRole("status")).toContainText("was not imported");
  await importFile(page, version1);
  await expect(page.locator(".tally")).toContainText(/^2 of \d+/);
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Export progress").click()]);
  expect(JSON.parse(readFileSync(await download.path(), "utf8"))).toEqual(JSON.parse(version1));

  await store(page, version1);
  await page.reload();
  await page.getByRole("link", { name: "Continue: Walking and filtering" }).click();
  await expect(editorOf(page.locator("#young"))).toHaveText("g.V(3).in() // <b>half done</b>");
  await expect(page.locator("#exercise-josh")).toHaveClass(/solved/);
});

test("progress of a later version is never written over", async ({ page, playground: _ }) => {
  const later = version1.replace('"version": 1', '"version": 2');
  await page.goto("course/");
  await store(page, later);
  await page.goto("course/start.html");
  await expect(page.locator(".unsaved")).toContainText("later version");
  expect(await stored(page)).toBe(later);
});
