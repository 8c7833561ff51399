// The picture: what it draws of a large graph, whether that can be read, and changing the graph through it.
import { airRoutes, expect, sharedFile, test } from "./playground.js";

/** Measures what the browser really drew: each pair of texts or badges that overlap, and each text under 11 pixels or cut off. */
function faultsIn(page) {
  return page.locator(".viewport").evaluate((viewport) => {
    const screen = viewport.getBoundingClientRect();
    const measured = (selector) =>
      [...viewport.querySelectorAll(selector)]
        .map((node) => ({ node, text: node.textContent, box: node.getBoundingClientRect() }))
        .filter(({ box }) => box.width > 0);
    const [texts, badges] = [measured(".scene text"), measured(".token")];
    const controls = measured(".legend li, .camera").filter(
      ({ node }) => node.matches(".camera") || node.offsetTop < node.parentElement.clientHeight,
    );
    const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    const faults = texts.length ? [] : ["nothing is written"];
    for (const [i, { text, box }] of texts.entries()) {
      for (const other of [...texts.slice(i + 1), ...badges, ...controls]) {
        if (overlap(box, other.box)) faults.push(`${text} overlaps ${other.text}`);
      }
      const inside =
        box.left >= screen.left && box.right <= screen.right && box.top >= screen.top && box.bottom <= screen.bottom;
      if (!inside) faults.push(`${text} is cut off`);
    }
    for (const { node, text } of measured(".scene tspan, .token text")) {
      const { c, d } = node.closest("text").getScreenCTM();
      const size = Number.parseFloat(getComputedStyle(node).fontSize) * Math.hypot(c, d);
      if (size < 11) faults.push(`${text} is ${size.toFixed(1)} pixels`);
    }
    return faults;
  });
}

const namesIn = (page) => page.locator(".vertex .name").allTextContents();
const scope = (page, name) => page.getByRole("group", { name: "What to draw" }).getByRole("button", { name });

/** Runs a query, and checks that the picture is legible and names these vertices. Set PICTURES to a folder to keep screenshots. */
async function expectLegible(playground, query, names) {
  const { page } = playground;
  if (query) await playground.run(query);
  await playground.settled();
  const label = `${query || "then"} at ${page.viewportSize().width} px`;
  await expect.poll(() => faultsIn(page), label).toEqual([]);
  expect(await namesIn(page), label).toEqual(expect.arrayContaining(names));
  if (!process.env.PICTURES) return;
  expectLegible.count = (expectLegible.count ?? 0) + 1;
  await page.locator(".canvas").screenshot({ path: `${process.env.PICTURES}/picture-${expectLegible.count}.png` });
}

const texts = async (playground) => (await playground.results.allTextContents()).map((text) => text.slice(3));
const BERTHA = 'g.V().has("name","BERTHA").outE("followedBy").order().by("weight",desc).limit(12).inV().values("name")';

test("queries on the Grateful Dead graph are legible, in every scope", async ({ playground, page }) => {
  await playground.open();
  await playground.drop([sharedFile("graphs/grateful.graphml")]);
  await playground.run(BERTHA);
  const songs = await texts(playground);
  expect(songs).toHaveLength(12);
  await expectLegible(playground, "", ["BERTHA", ...songs]);
  await expect(page.locator(".vertex")).toHaveCount(13);
  await expect(page.locator(".edge text")).toHaveText(Array(12).fill(/^\d+$/));

  await scope(page, "Everything touched").click();
  await expect(page.locator(".part-notice")).toContainText("of the 808 that it touched");
  await expectLegible(playground, "", ["BERTHA", ...songs]);
  await scope(page, "Whole graph").click();
  await expect(page.locator(".vertex")).toHaveCount(808);
  await expect(page.locator(".part-notice")).toContainText("2,000 of the 8,049 edges");
  await expectLegible(playground, "", ["BERTHA"]);
  const fromAfar = await namesIn(page);
  for (let i = 0; i < 5; i++) await playground.button("Zoom in").click();
  await expectLegible(playground, "", []);
  expect((await namesIn(page)).filter((name) => !fromAfar.includes(name)).length).toBeGreaterThan(20);

  await scope(page, "Results").click();
  await expectLegible(
    playground,
    'g.V().has("name","Garcia").in("sungBy").has("performances",gt(200)).values("name")',
    ["Garcia", "DEAL", "EYES OF THE WORLD"],
  );
  await expectLegible(
    playground,
    'g.V().has("name","DARK STAR").out("followedBy").out("writtenBy").path().by("name").limit(10)',
    ["DARK STAR"],
  );
  await expectLegible(playground, 'g.V().hasLabel("song").order().by("performances",desc).limit(40)', []);
  expect(await page.locator(".vertex .facts").allTextContents()).toEqual(
    Array(40).fill(expect.stringMatching(/^\d+$/)),
  );
});

test("queries on the airports are legible, on a phone too", async ({ playground, page }) => {
  await playground.open("g.V().limit(1)", "airports");
  await playground.run(
    'g.V().has("code","ASE").repeat(out().simplePath()).until(has("code","BGR")).limit(5).path().by("code")',
  );
  const stops = (await texts(playground)).join().match(/[A-Z]{3}/g);
  await expectLegible(playground, "", stops);
  const lefts = await page
    .locator(".vertex .body")
    .evaluateAll((all) => all.map((body) => Math.round(body.getBoundingClientRect().left)));
  expect(new Set(lefts).size, "a column for each hop").toBe(4);
  await expectLegible(playground, 'g.V().has("code","ORD").out().values("city")', ["ORD"]);
  await expectLegible(playground, "g.V().order().by(outE().count(), desc).limit(40)", ["ATL", "ORD"]);
  const [, among] = (await page.locator(".part-notice").innerText()).match(/the ([\d,]+) edges among them/);
  await playground.button("Draw them").click();
  await expect(page.locator(".edge")).toHaveCount(Number(among.replace(",", "")));

  await page.setViewportSize({ width: 380, height: 720 });
  await expectLegible(playground, 'g.V().has("code","ASE").out().values("city")', ["ASE", "DEN"]);
});

test("queries on air-routes are legible, and stepping follows the action", async ({ playground, page }) => {
  const files = airRoutes();
  await playground.open();
  await playground.drop(files);
  await expectLegible(playground, 'g.V().has("code","AUS").out().count()', ["AUS", "LHR"]);
  await expectLegible(playground, 'g.V().has("code","SAF").out().out().has("country","MX").groupCount().by("city")', [
    "SAF",
    "MEX",
  ]);
  // This one fills the trace before it has its results.
  await playground.run(
    'g.V().has("code","AUS").repeat(out().simplePath()).until(has("code","WLG")).limit(8).path().by("code")',
  );
  await expectLegible(playground, "", (await texts(playground)).join().match(/[A-Z]{3}/g));

  await playground.run('g.V().has("code","SAF").out().out().has("code","LHR")');
  await expect(scope(page, "Results")).toHaveAttribute("aria-pressed", "true");
  const length = Number(await playground.time.getAttribute("max"));
  for (const moment of [3000, length - 400, length - 40]) {
    await playground.goTo(moment);
    await expect(scope(page, "Everything touched")).toHaveAttribute("aria-pressed", "true");
    await expect(page.locator(".vertex.in-focus .name")).toBeInViewport();
    await expectLegible(playground, "", []);
  }
  await playground.goTo(length);
  await expect(scope(page, "Results")).toHaveAttribute("aria-pressed", "true");
});

test("the paper's dots and lines show a triangle for each arrow", async ({ playground, page }) => {
  await playground.visit("#sample=paper-dg");
  const [, arrows] = (await playground.results.innerText()).match(/edges:(\d+)/);
  await expect(page.locator(".vertex.looped:not(.absent)"), "the root").toHaveCount(1);
  await playground.visit("#sample=paper-ug");
  const corners = (await page.locator(".triangles").getAttribute("d")).match(/Z/g);
  expect(corners).toHaveLength(Number(arrows));
});

test("the properties that a query reads are on show, and a hover or a click shows all", async ({
  playground,
  page,
}) => {
  await playground.open('g.V().has("age", gt(30)).outE().has("weight", 1.0)');
  await expect(playground.vertex(4).locator(".facts")).toHaveText("age: 32");
  await expect(page.locator(".edge", { hasText: "weight: 0.2" })).toHaveCount(1);
  await expectLegible(playground, "", ["marko", "vadas", "lop", "josh", "ripple", "peter"]);
  const popover = page.locator(".popover");
  await playground.vertex(3).locator(".body").hover();
  await expect(popover.locator("dd")).toHaveText(["lop", "java"]);
  await playground.vertex(2).locator(".body").click();
  await playground.editor.hover();
  await expect(popover.locator("dd")).toHaveText(["vadas", "27"]);
  await expect(playground.inspector).toHaveCount(0);
  await page.keyboard.press("Escape");
  await expect(popover).toBeHidden();
});

test.describe("on a touch screen", () => {
  test.use({ hasTouch: true, viewport: { width: 380, height: 720 } });
  test("a tap shows a vertex's properties", async ({ playground, page }) => {
    await playground.open();
    await playground.vertex(6).locator(".body").tap();
    await expect(page.locator(".popover dd")).toHaveText(["peter", "35"]);
  });
});

test("each change by mouse is a statement that is shown, and Undo takes it back", async ({ playground, page }) => {
  const query = 'g.V(1).out("knows").values("name")';
  await playground.open(query);
  const act = async (id, action) => {
    await playground.vertex(id).locator(".body").click();
    await page.locator(".popover").getByRole("button", { name: action }).click();
  };
  const runForm = async (statement) => {
    await expect(page.getByRole("status", { name: "Statement" })).toHaveText(statement);
    await playground.button("Run it").click();
    await expect(page.locator(".edit-notice code")).toHaveText(statement);
    await playground.settled();
  };
  await page.locator(".scene").dblclick({ position: { x: 70, y: 90 } });
  await page.getByLabel("Key").fill("name");
  await page.getByLabel("Value of name").fill('ada "l"');
  await runForm('g.addV("person").property("name", "ada \\"l\\"")');
  const added = (await page.locator(".vertex").last().getAttribute("aria-label")).match(/v\[(\d+)]/)[1];

  await act(1, "Connect");
  await playground.vertex(added).locator(".body").click();
  await page.getByRole("combobox", { name: "Label" }).fill("knows");
  await runForm(`g.V(1).addE("knows").to(__.V(${added}L))`);
  await act(2, "Edit");
  await page.getByLabel("Value of name").fill("[1, 2");
  await playground.button("Remove age").click();
  await runForm('g.V(2).sideEffect(properties("age").drop()).property("name", "[1, 2")');
  await act(4, "Delete");
  await expect(page.locator(".edit-notice code")).toHaveText("g.V(4).drop()");
  await expect(playground.results).toHaveText(["==>[1, 2", '==>ada "l"']);
  await expect(playground.editor).toHaveText(query);

  await playground.button("Undo this edit").click();
  await expect(playground.results).toHaveText(["==>[1, 2", "==>josh", '==>ada "l"']);
  await act(2, "Edit");
  await page.getByLabel("Value of name").fill("[nonsense here]");
  await playground.button("Run it").click();
  await expect(page.getByRole("dialog").getByRole("alert")).toBeVisible();
  await page.keyboard.press("Escape");
  for (const size of ["7 vertices, 7 edges", "7 vertices, 6 edges", "6 vertices, 6 edges"]) {
    await playground.button("Undo").click();
    await playground.settled();
    await expect(playground.graphSize).toHaveText(size);
  }
});

test("an edit in a large graph leaves the same vertices on show, where they were", async ({ playground, page }) => {
  await playground.open('g.V().has("code","ASE").out().values("code")', "airports");
  const vertex = (code) => page.locator(`.vertex[aria-label$=" ${code}"]`);
  const [count, position] = [await page.locator(".vertex").count(), await vertex("ORD").getAttribute("transform")];
  await vertex("DEN").locator(".body").click();
  await playground.button("Delete").click();
  await expect(playground.graphSize).toContainText("304 vertices");
  await playground.settled();
  await expect(page.locator(".vertex")).toHaveCount(count - 1);
  await expect(vertex("ORD")).toHaveAttribute("transform", position);
});

test("a label's caption and colour are kept in saved work, in links and in the element", async ({
  playground,
  page,
}) => {
  const expectLooks = async () => {
    await expect(playground.vertex(3).locator(".caption")).toHaveText("java");
    await expect(playground.vertex(3)).toHaveClass(/colour-4/);
  };
  await playground.open();
  await page.getByRole("list", { name: "Legend" }).getByRole("button", { name: "software" }).click();
  await page.getByLabel("Caption of software").selectOption("lang");
  await page.getByRole("group", { name: "Colour of software" }).getByRole("button", { name: "teal" }).click();
  await page.keyboard.press("Escape");
  await expectLooks();
  await playground.settled();
  await playground.open();
  await expectLooks();

  await playground.button("Embed").click();
  await expect(page.getByRole("dialog").getByRole("textbox").first()).toHaveValue(
    /captions="software=lang" colours="software=teal"/,
  );
  await page.goto("embed.html#q=g.V()&captions=software%3Dlang&colours=software%3Dteal");
  await expectLooks();
  await page.goto(await page.locator("gremlin-playground").evaluate((element) => element.link()));
  await expectLooks();
});

test("the camera closes in on a traverser without stretching the picture to a blur", async ({ playground, page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await playground.open('g.V().has("code","AUS").repeat(out().simplePath()).times(2).has("code","SEA")', "airports");
  const played = page.locator("svg.scene").evaluate(async (svg) => {
    const zoom = () => svg.querySelector(":scope > g").transform.baseVal.consolidate().matrix.a;
    let [furthest, mostStretch] = [zoom(), 1];
    while (zoom() < 2 * furthest) {
      furthest = Math.min(furthest, zoom());
      mostStretch = Math.max(mostStretch, new DOMMatrix(svg.style.transform).a);
      await new Promise(requestAnimationFrame);
    }
    return mostStretch;
  });
  await playground.button("Play").click();
  expect(await played).toBeLessThanOrEqual(1.5);
});
