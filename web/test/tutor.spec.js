import { answer, expect, lines, resultsOf, test } from "./host.js";

const KNOWS = 'g.V().has("name","marko").out("knows").values("name")';
const exercise = (attributes, solution = KNOWS) =>
  `<gremlin-playground ${attributes} hint="Walk out." solution='${solution}'>g.V()</gremlin-playground>`;
const verdictOf = (widget) => widget.locator(".exercise .heading").getByRole("status");

test("a strict exercise plays a wrong answer on a counterexample, and others keep their marking", async ({
  page,
  host,
}) => {
  await host(exercise("strict") + exercise(""));
  const [strict, lenient] = [0, 1].map((i) => page.locator("gremlin-playground").nth(i));
  const both = KNOWS.replace("out", "both");
  await answer(strict, both);
  await expect(verdictOf(strict)).toContainText("but not on this one");
  const shown = strict.getByRole("region", { name: "Counterexample" });
  await expect(shown.getByRole("list", { name: "The graph" }).getByRole("listitem")).toHaveText([
    "marko (person)",
    /\(person\)/,
    /–knows→ marko/,
  ]);
  await expect(shown.locator(".context")).toContainText(/both\("knows"\)\s*Paused/);

  const [yours, solution] = ["Your query", "The solution"].map((name) => shown.getByRole("region", { name }));
  await expect(shown.locator(".comparison > p")).toHaveText(
    'There are too many results. The data parts at both("knows").',
  );
  await expect(yours.getByRole("list", { name: "Only here" }).getByRole("listitem")).toHaveCount(1);
  await expect(yours.locator(".datum.found")).toHaveCount(1);
  await expect(solution.locator(".flow-heading.current")).toContainText("step 3");
  expect(await solution.innerHTML()).not.toMatch(/knows|name/);
  for (const name of ["Show hint", "Show solution"]) await strict.getByRole("button", { name }).click();
  await expect(solution.locator(".flow-heading.current")).toContainText('out("knows")');

  const { check } = await strict.evaluate((widget) => widget.run(widget.query));
  expect(check.counterexample).toContain('addE("knows")');
  await answer(strict, 'g.V(1).outE("knows").inV().values("name")');
  await expect(verdictOf(strict)).toContainText("Correct");
  await expect(shown).toHaveCount(0);
  await expect(resultsOf(strict)).toHaveText(lines("vadas", "josh"));

  expect((await lenient.evaluate((widget, query) => widget.run(query), both)).check.correct).toBe(true);
});

test("each further wrong answer brings more help, and writes are compared", async ({ page, host }) => {
  await host(exercise("strict", 'g.V(2).addE("created").to(V(5)).inV().in().values("name")'));
  const widget = page.locator("gremlin-playground");
  const help = widget.locator(".exercise").locator(".hint, .differences, .solution");
  const attempt = (query) => widget.evaluate((widget, query) => widget.run(query), query);
  await attempt('g.V(2,4).values("name")');
  await attempt('g.V(2,4).values("name")');
  await expect(verdictOf(widget)).toContainText("The graph lacks a change");
  await expect(help).toHaveCount(0);
  await attempt('g.V(4,2).values("name")');
  await expect(help).toHaveText(["Walk out."]);
  await attempt('g.inject("josh","vadas")');
  await attempt('g.inject("vadas","josh")');
  await expect(help).toHaveText(["Walk out.", /Missing from the graph\s+vadas v\[2\] –created→ ripple v\[5\]/]);
});

test("a counterexample has the variables of the set-up", async ({ page, host }) => {
  await host(exercise('strict setup="marko = g.V(1).next()"', 'g.V(marko).out("knows")'));
  const widget = page.locator("gremlin-playground");
  await answer(widget, 'g.V(marko).both("knows")');
  const shown = widget.getByRole("region", { name: "Counterexample" });
  await expect(shown.locator(".context")).toContainText(/both\("knows"\)\s*Paused/);
});
