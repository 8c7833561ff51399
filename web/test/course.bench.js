// How long a right answer takes to mark, which docs/exercises.md records. Run it with `npm run bench:page -- course`.
import { examplesIn, readLessons } from "../../scripts/lessons.js";
import { expect, test } from "./playground.js";

test("marking a right answer to each strict exercise", async ({ page }) => {
  test.setTimeout(300_000);
  await page.goto("course/");
  const times = [];
  for (const lesson of readLessons()) {
    for (const { attributes } of examplesIn(lesson).filter(({ attributes }) => "strict" in attributes)) {
      const [correct, ms] = await page.evaluate(async (attributes) => {
        const widget = document.createElement("gremlin-playground");
        for (const [name, value] of Object.entries(attributes)) widget.setAttribute(name, value);
        document.querySelector("main").replaceChildren(widget);
        await widget.pause();
        const started = performance.now();
        // The solution's own text would be accepted without a search.
        const { check } = await widget.run(`${attributes.solution} `);
        return [check.correct, performance.now() - started];
      }, attributes);
      expect(correct).toBe(true);
      times.push({ name: `${lesson.name}/${attributes.id}`, ms: Math.round(ms) });
    }
  }
  times.sort((a, b) => a.ms - b.ms);
  const slowest = times.slice(-3).map(({ name, ms }) => `${name} ${ms} ms`);
  console.log(`${times.length} exercises: median ${times[times.length >> 1].ms} ms; slowest ${slowest.join(", ")}`);
});
