import { existsSync, readdirSync, readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { examplesIn, readLessons } from "../../scripts/lessons.js";
import { answer, expect, test } from "./host.js";

const lessons = readLessons();

/** Sorts the entries of each map in a console line, since TinkerGraph's order of them is no part of the answer. */
function withSortedMaps(line) {
  const nested = [[]];
  for (const character of line) {
    if (character === "[") nested.push([]);
    else if (character !== "]") nested.at(-1).push(character);
    else {
      const items = nested.pop().join("").split(",");
      if (items.every((item) => item.includes(":"))) items.sort();
      nested.at(-1).push(`[${items.join(";").replaceAll(":", "=")}]`);
    }
  }
  return nested.flat().join("");
}

function comparable(rows, ordered) {
  const counts = new Map();
  for (const { text, bulk = 1 } of rows) {
    const line = withSortedMaps(text);
    counts.set(line, (counts.get(line) ?? 0n) + BigInt(bulk));
  }
  const counted = [...counts].map(([line, count]) => `${line} ×${count}`);
  return ordered ? counted : counted.sort();
}

test("the index lists every lesson, and their links lead somewhere", () => {
  const files = readdirSync(new URL("../../samples/course", import.meta.url)).filter((name) => name !== "index.md");
  expect(lessons.map(({ name }) => `${name}.md`).sort()).toEqual(files.sort());
  for (const name of ["index", ...lessons.map((lesson) => lesson.name)]) {
    const page = new URL(`../../dist/course/${name}.html`, import.meta.url);
    for (const [, href] of readFileSync(page, "utf8").matchAll(/href="(?!https:)([^"#]*)/g)) {
      expect(existsSync(new URL(href, page)), `${href} in ${name}`).toBe(true);
    }
  }
});

test("every lesson has exercises with ids of their own, and those of the first two parts have three", () => {
  const parts = [...new Set(lessons.map(({ part }) => part))];
  for (const lesson of lessons) {
    const ids = examplesIn(lesson).flatMap(({ attributes }) => (attributes.solution ? attributes.id : []));
    expect(ids.length, lesson.name).toBeGreaterThanOrEqual(parts.indexOf(lesson.part) < 2 ? 3 : 1);
    expect([...new Set(ids)], lesson.name).toEqual(ids);
  }
});

test("every example gives its answer, and every exercise fails as set and passes as solved", async ({
  page,
  playground: _,
}) => {
  test.slow();
  // One page keeps one engine for all the lessons. Each one's built HTML takes its turn there, with no panels to draw.
  await page.goto("course/");
  for (const lesson of lessons) {
    const examples = examplesIn(lesson);
    const outcomes = await page.evaluate(async (name) => {
      const built = new DOMParser().parseFromString(await (await fetch(`${name}.html`)).text(), "text/html");
      const widgets = [...built.querySelectorAll("gremlin-playground")];
      const seen = widgets.map((widget) => {
        widget.setAttribute("panels", "");
        return new Promise((resolve) => {
          widget.addEventListener("gremlin-result", ({ detail }) => resolve(detail));
          widget.addEventListener("gremlin-error", ({ detail }) => resolve({ error: detail }));
        });
      });
      document.querySelector("main").replaceChildren(...widgets);
      const outcomes = [];
      for (const [i, widget] of widgets.entries()) {
        await widget.pause();
        const solution = widget.getAttribute("solution");
        outcomes.push(
          solution ? { set: await widget.run(), shown: await widget.run(solution) } : { shown: await seen[i] },
        );
      }
      return outcomes;
    }, lesson.name);
    expect(outcomes.length, lesson.name).toBe(examples.length);
    for (const [i, { attributes, answer, error }] of examples.entries()) {
      const { set, shown } = outcomes[i];
      const check = (value) => expect.soft(value, `${lesson.name}, example ${i + 1}`);
      if (error) {
        check(shown.error?.message).toContain(error);
        continue;
      }
      check(shown.error).toBeUndefined();
      check(answer).toBeDefined();
      const wanted = (answer ?? "")
        .split("\n")
        .filter(Boolean)
        .map((line) => line.match(/^(?<text>.*?)( ×(?<bulk>\d+))?$/).groups);
      const ordered = "ordered" in attributes;
      check(comparable(shown.results ?? [], ordered)).toEqual(comparable(wanted, ordered));
      if (set) check([set.check?.correct, shown.check?.correct]).toEqual([false, true]);
    }
  }
});

test("a learner on a phone finds the course, and solves an exercise", async ({ page, playground }) => {
  await page.setViewportSize({ width: 375, height: 700 });
  await playground.open();
  await page.getByRole("button", { name: "More" }).click();
  await page.getByText("Course", { exact: true }).locator("visible=true").click();
  await page.getByRole("link", { name: "Vertices and edges", exact: true }).click();
  const exercise = page.locator("#software");
  await exercise.scrollIntoViewIfNeeded();
  await answer(exercise, 'g.V().has("lang").values("name")');
  await expect(exercise.getByText("Correct")).toBeVisible();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  const { violations } = await new AxeBuilder({ page }).withTags(["wcag2a", "wcag2aa", "wcag21aa"]).analyze();
  expect(violations.map(({ id, nodes }) => [id, nodes[0].target])).toEqual([]);
  await page.getByRole("link", { name: /^Next/ }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Walking and filtering");
});
