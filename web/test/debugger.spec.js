// Time travel, and the answers to "why did I get this result?".
import { BUSY_BEAVER, expect, test } from "./playground.js";

const FRIENDS = 'g.V(1).out("knows").has("age", gt(30)).as("friend").out("created")';

test("tells each event in a sentence, with its step marked in the query", async ({ playground, page }) => {
  await playground.open(FRIENDS);
  await playground.goTo(0);
  const told = new Map();
  for (let i = 0; i < 6; i++) {
    await playground.step();
    told.set(await playground.sentence.textContent(), await page.locator(".current-step").textContent());
  }
  expect(told.get("vadas was dropped because its age, 27, is not greater than 30.")).toBe(
    'has("age", gt(30)).as("friend")',
  );
  expect(told.get("The traverser at marko split, and a copy moved along knows to josh.")).toBe('out("knows")');
  await expect(playground.sentence).toHaveAttribute("aria-live", "polite");
});

test("Play moves traversers along edges and stops at the end", async ({ playground, page }) => {
  await playground.open("g.V(6).out()");
  await playground.button("Play").click();
  await page.waitForFunction(() =>
    document.querySelector("gremlin-workbench").shadowRoot.querySelector(".token.flying"),
  );
  await expect(playground.sentence).toHaveText("lop halted, and is a result.");
  await expect(playground.button("Play")).toBeVisible();
});

test("with reduced motion, traversers arrive without flying", async ({ playground, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await playground.open("g.V(6).out()", "modern", "&t=1");
  await page.locator(".graph-view").evaluate((view) => {
    const note = () => view.querySelector(".flying") && view.setAttribute("data-flew", "");
    new MutationObserver(note).observe(view, { childList: true, subtree: true });
  });
  await playground.step();
  await expect(page.locator(".edge.crossed")).toHaveCount(1);
  await expect(page.locator("[data-flew]")).toHaveCount(0);
});

test("stepping forward and back restores the same state, for a query that writes", async ({ playground, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await playground.open(
    'g.V(2).aggregate("seen").property("name", "changed").addE("to").to(addV("new")).outV().inE().drop()',
  );
  await playground.button("Debugger").click();
  await playground.button("State").click();
  await playground.goTo(0);
  const state = async () => ({
    graph: await page.locator(":is(.vertex, .edge):not(.absent)").allTextContents(),
    tokens: await page.locator(".token").allTextContents(),
    counts: await playground.pipeline.locator("td").allTextContents(),
    machine: await playground.inspector.textContent(),
  });
  const events = Number(await playground.time.getAttribute("max"));
  const states = [await state()];
  for (let i = 0; i < events; i++) {
    await playground.step();
    states.push(await state());
  }
  expect(states[0].graph).toContain("2vadas");
  expect(states.at(-1).graph).toEqual(expect.arrayContaining(["2changed", "to"]));
  expect(states.at(-1).graph.filter((text) => text === "knows")).toHaveLength(1);
  for (let i = events - 1; i >= 0; i--) {
    await playground.step("Step back");
    expect(await state()).toEqual(states[i]);
  }
});

test("selecting a result draws its path and shows its 6-tuple and ancestry", async ({ playground, page }) => {
  await playground.open(FRIENDS);
  await expect(page.locator(".results .path").first()).toHaveText("marko → josh (friend) → ripple");
  await playground.results.first().click();
  await expect(page.locator(".vertex.on-route")).toHaveText([/^1marko/, /^4josh/, /^5ripple/]);
  await expect(page.locator(".edge.on-route")).toHaveText(["knows", "created"]);
  await expect(playground.inspector.locator(".tuple dt")).toHaveText([/μ/, /ψ/, /Δ/, /β/, /ς/, /ι/]);
  await expect(playground.inspector.locator(".ancestry .text").first()).toHaveText(
    "V(1) started a traverser at marko.",
  );
});

test("selecting a vertex shows its properties and its visitors' fates", async ({ playground }) => {
  await playground.open(FRIENDS);
  await playground.vertex(2).click();
  await playground.button("Visitors").click();
  await expect(playground.inspector.locator("dd")).toHaveText(["vadas", "27"]);
  await expect(playground.inspector.locator(".visits .text")).toHaveText([/its age, 27, is not greater than 30/]);
});

test("stops at a breakpoint, and steps into and out of a child by keyboard", async ({ playground, page }) => {
  await playground.open('g.V(1).out("knows").where(out("created")).values("name")');
  await page.keyboard.press("d");
  await playground.button('Breakpoint on out("knows")').click();
  await page.keyboard.press("Home");
  await page.keyboard.press("c");
  await expect(page.getByText("Paused at a breakpoint")).toBeVisible();
  await expect(playground.pipeline.locator(".current code")).toHaveText('out("knows")');
  await page.keyboard.press("i");
  await expect(playground.sentence).toHaveText('where() runs out("created") for vadas.');
  await page.keyboard.press("u");
  await expect(playground.sentence).toContainText("vadas was dropped");
  await page.keyboard.press("o");
  await expect(playground.sentence).toContainText("josh passed where()");
});

test("a barrier holds, with live counts, and then releases", async ({ playground, page }) => {
  await playground.open('g.V().out("created").order().by("name")', "modern", "&t=0");
  await playground.button("Debugger").click();
  for (let i = 0; i < 3; i++) await playground.step("Next step");
  await expect(playground.pipeline.getByRole("row", { name: /order/ }).locator("td")).toHaveText(["4", "0", /[24]/]);
  await expect(page.locator(".token.held text")).toHaveText(["3", "1"]);
  await playground.step("Next step");
  await expect(page.locator(".token.held")).toHaveCount(0);
});

test("another schedule replays the query from the graph that it started on", async ({ playground, page }) => {
  await playground.open('g.V().hasLabel("person").addV("twin")');
  await playground.button("Debugger").click();
  for (const schedule of ["Depth", "Hybrid", "Breadth"]) {
    await playground.button(schedule).click();
    await playground.settled();
    await expect(page.locator(".vertex")).toHaveCount(10);
  }
});

test("the optimized plan lists what each strategy changed", async ({ playground }) => {
  await playground.open('g.V().outE("knows").inV().count()');
  await playground.button("Debugger").click();
  await expect(playground.pipeline.locator("tbody code")).toContainText(['outE("knows")', "inV()"]);
  await playground.pipeline.getByRole("switch").check();
  await playground.pipeline.getByText("IncidentToAdjacentStrategy").click();
  await expect(playground.pipeline.locator("[open] ins")).toContainText('out("knows")');
});

test("the computer colours partitions and counts messages", async ({ playground, page }) => {
  await playground.open("g.V().out()", "modern", "&schedule=computer");
  await expect(page.getByRole("list", { name: "Legend" })).toContainText("partition 3");
  await expect(page.getByLabel("Pace")).toHaveValue("superstep");
  await playground.button("Debugger").click();
  await playground.button("Messages").click();
  await page.getByLabel("Partitions").selectOption("1");
  await expect(page.locator(".message-totals")).toContainText(/6 messages: 6 local and\s+0 crossing/);
});

test("the lattice shows Pascal's triangle, and the paper's bulk", async ({ playground, page }) => {
  await playground.open("g.V(1).repeat(out()).times(4)", "lattice");
  await expect(page.locator(".token.halted text")).toHaveText(["1", "4", "6", "4", "1"]);
  await playground.run("g.V(1).repeat(out()).times(40)");
  await expect(page.locator(".results .bulk")).toHaveText(["×137,846,528,820"]);
});

test("the busy beaver writes on a row of cells, and going back erases it", async ({ playground, page }) => {
  await playground.open(BUSY_BEAVER, "tape");
  const ones = page.locator(".vertex .inside", { hasText: "1" });
  await expect(ones).toHaveCount(6);
  await expect(page.locator(".token.halted text")).toHaveText("sack HALT");
  const tops = await page
    .locator(".vertex rect")
    .evaluateAll((cells) => cells.map((cell) => cell.getBoundingClientRect().top));
  expect(new Set(tops).size).toBe(1);
  await playground.goTo(0);
  await expect(ones).toHaveCount(0);
});

test("past the trace's limit the results are complete", async ({ playground, page }) => {
  await playground.open("g.V().both().both().count()");
  await playground.choose("More", "Limits");
  await page.getByLabel("Events kept in the trace").fill("10");
  await playground.button("Apply").click();
  await expect(page.getByText("The trace stops after 10 events. The results are complete.")).toBeVisible();
  await expect(playground.results).toHaveText(["==>30"]);
});
