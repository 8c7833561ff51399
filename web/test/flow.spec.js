import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./playground.js";

const SCORES = `g.V().hasLabel("person").
  project("name", "made").
    by("name").
    by(out("created").values("name")).
  where(select("made").is("lop"))`;

/** The Flow view, once it shows what it was last asked for. */
async function flowOf({ page }) {
  await page.locator(".flow-sheet").waitFor();
  await expect(page.locator(".flow")).toHaveAttribute("aria-busy", "false");
  return {
    heading: (text) => page.locator(".flow-heading [role=button]").filter({ hasText: text }),
    rows: (column, state = "") => page.locator(".flow-column").nth(column).locator(`.datum${state} > [aria-pressed]`),
    counts: page.locator(".flow-heading .count"),
  };
}

const labels = (rows) => rows.evaluateAll((all) => all.map((row) => row.ariaLabel));

test("a link opens the flow, where a step opens and a selection lights its kin", async ({ playground, page }) => {
  await playground.open(SCORES, "modern", "&view=flow");
  const flow = await flowOf(playground);
  await expect(flow.counts).toHaveText(["6", "4", "4", "2"]);
  await expect(page.locator(".line-counts span")).toHaveText(["4", "4", "3", "2"]);
  expect(await labels(flow.rows(1, ".dropped"))).toEqual([
    'lop, dropped, its label, "software", is not equal to "person"',
    'ripple, dropped, its label, "software", is not equal to "person"',
  ]);

  await flow.heading("project").click();
  const cell = page.getByRole("button", { name: /for josh/ });
  await expect(cell).toHaveAttribute("aria-label", /"ripple" never pulled: lop/);
  await cell.click();
  await expect(page.getByRole("navigation", { name: "Traversal" })).toContainText("for josh");
  await expect(flow.counts).toHaveText(["1", "2", "1"]);
  await playground.button("Whole query").click();

  await flow.rows(1).filter({ hasText: "peter" }).click();
  await expect(page.locator(".datum.lit")).toHaveCount(4);
  await expect(page.getByRole("region", { name: "Selected traverser" })).toContainText(
    /It passed 1 test on its way\s*peter passed hasLabel/,
  );
  await expect(page.locator(".lit-step").first()).toHaveText("V");
  expect((await new AxeBuilder({ page }).include("gremlin-workbench").analyze()).violations).toEqual([]);

  const file = String(await playground.download("The flow as a drawing"));
  expect(file).toMatch(/^<svg[^>]*xmlns="http:\/\/www.w3.org\/2000\/svg"/);
  expect(file).toContain("never pulled: lop");
  await page.reload();
  await expect((await flowOf(playground)).counts).toHaveCount(4);
});

test("the flow follows time and the caret", async ({ playground, page }) => {
  await playground.open(SCORES, "modern", "&view=flow");
  const flow = await flowOf(playground);
  await playground.goTo(3);
  await expect(flow.counts).toHaveText(["3", "0", "0", "0"]);
  await expect(flow.rows(0, ":not(.future)")).toHaveCount(3);
  await page.locator(".cm-line").getByText("values").click();
  await expect(page.locator(".flow-heading.chosen")).toContainText('values("name")');
});

test("a long column is a window that can be searched", async ({ playground, page }) => {
  await playground.open("g.inject((1..5000).toList()).unfold().is(gt(4990))", "modern", "&view=flow");
  const flow = await flowOf(playground);
  await expect(flow.rows(1).first()).toHaveAttribute("aria-label", /^4991/);
  await expect(page.locator(".flow .foot").last()).toContainText("4,990 dropped");
  await page.getByRole("searchbox", { name: "Find in the flow" }).fill("1234");
  await expect(flow.rows(2)).toHaveCount(1);
  await expect(flow.rows(2)).toHaveAttribute("aria-label", "1234, dropped, it is not greater than 4990");
});

test("a quick query reruns as it is typed, and a broken or writing one leaves the picture", async ({
  playground,
  page,
}) => {
  await playground.open('g.V(1).out("knows")', "modern", "&view=flow");
  const flow = await flowOf(playground);
  await playground.type("g.V(1).out().count()");
  await expect(playground.results).toHaveText(["==>3"]);
  await expect(flow.counts).toHaveText(["1", "3", "1"]);
  for (const query of ["g.V(1).otu(", "g.V().drop()", "g.V().repeat(both())"]) {
    await playground.type(query);
    await page.evaluate(() => document.querySelector("gremlin-workbench").workspace.rerun());
    await expect(playground.results).toHaveText(["==>3"]);
  }
  await expect(playground.error).toHaveCount(0);
  await playground.goTo(2);
  await expect(flow.counts).toHaveText(["1", "1", "0"]);
  await playground.run("g.V().count()");
  await expect(playground.results).toHaveText(["==>6"]);
});

test("a failure shows the traverser that it names", async ({ playground }) => {
  await playground.open('g.V().values("name").out()', "modern", "&view=flow");
  await expect(playground.error).toContainText("marko");
  await expect((await flowOf(playground)).rows(2, ".failed")).toHaveAttribute("aria-label", /^"marko", failed/);
});

test("Home is kept if it comes while the run is on its way", async ({ playground, page }) => {
  await playground.open("g.V()");
  await page.evaluate(async () => {
    const bench = document.querySelector("gremlin-workbench");
    const running = bench.run();
    while (bench.workspace.player.length) await Promise.resolve();
    bench.dispatchEvent(new KeyboardEvent("keydown", { key: "Home" }));
    await running;
  });
  await playground.settled();
  await expect(playground.time).toHaveValue("0");
});

test("two runs show side by side, at the step where their data differs", async ({ playground, page }) => {
  await playground.open('g.V(1).out().values("name")');
  await playground.run('g.V(1).out("knows").values("name")');
  await playground.choose("More", "Compare two runs");
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByRole("status")).toHaveText('The results differ. The data parts at out("knows") and out().');
  await expect(dialog.locator(".difference li")).toHaveText(['"lop"']);
  await expect(dialog.locator(".datum.found")).toContainText(["lop"]);
  await dialog.getByRole("combobox").selectOption({ label: "Depth schedule" });
  await expect(dialog.getByRole("status")).toContainText("The results are the same.");
  await page.keyboard.press("Escape");
  await playground.goTo(2);
  await expect(playground.sentence).toContainText("marko");
});

test("a comparison has the console's variables, and its steps open", async ({ playground, page }) => {
  await playground.open();
  await playground.run("few = 1; g.V(1, 4).where(out().count().is(gt(few)))");
  await playground.run("g.V(1, 4).where(out().count().is(gt(few + 1)))");
  await playground.choose("More", "Compare two runs");
  const own = page.getByRole("region", { name: "This query" });
  await own.getByRole("button", { name: /^where/ }).click();
  await own.getByRole("button", { name: /for josh/ }).click();
  await expect(own.locator(".datum.dropped")).toContainText("2");
  await own.getByRole("button", { name: "Whole query" }).click();
  await expect(own.locator(".datum.found")).toContainText(["josh"]);
});

test("on a phone, the flow leaves Play and the whole toolbar on the first screen", async ({ playground, page }) => {
  await page.setViewportSize({ width: 390, height: 720 });
  await playground.open("g.V()", "modern", "&view=flow");
  await playground.run('g.addV("note").\nV().\nout().\nout().\nvalues("name").\nfold()');
  await expect(page.locator(".flow-heading").first()).toBeInViewport();
  for (const name of ["Play", "More"]) await expect(playground.button(name)).toBeInViewport({ ratio: 1 });
});
