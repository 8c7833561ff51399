import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { answer, expect, lines, resultsOf, test } from "./host.js";

const HOSTILE_CSS = `<style>
  * { color: red !important; font: italic 40px/3 cursive !important; letter-spacing: 9px !important;
      text-transform: uppercase !important; box-sizing: content-box !important; direction: rtl;
      --text: red; --surface: red; --accent: red; --line: red; }
  button, svg, section, .card, .row, .cm-editor { display: none !important; }
  #themed { --gremlin-accent: rgb(1, 2, 3); }
</style>`;

const heard = (page, name) => page.evaluate((name) => window.heard.filter((event) => event.name === name), name);

test("embed.js is small, and all that a page loads until a widget nears the screen", async ({ page, host }) => {
  expect(gzipSync(readFileSync(new URL("../../dist/embed.js", import.meta.url))).length).toBeLessThan(10_000);
  const requests = [];
  page.on("request", (request) => requests.push(new URL(request.url()).pathname));
  await host(`<div style="height: 3000px"></div><gremlin-playground>g.V().count()</gremlin-playground>`);
  await page.waitForLoadState("networkidle");
  expect(requests).toEqual(["/", "/embed.js"]);
  await page.locator("gremlin-playground").scrollIntoViewIfNeeded();
  await expect(resultsOf(page)).toHaveText(lines(6));
});

test("twenty widgets under hostile CSS share one engine, and each has its own graph", async ({ page, host }) => {
  const engines = [];
  page.context().on("request", (request) => request.url().endsWith(".wasm") && engines.push(request.url()));
  const widget = (i) => `<gremlin-playground ${i ? 'panels="editor results"' : 'id="themed"'}>
    for (n in 0..${i}) { g.addV().iterate() }
    g.V().count()</gremlin-playground>`;
  await host(`${HOSTILE_CSS}<p class="message">Host</p>${Array.from({ length: 20 }, (_, i) => widget(i)).join("")}`);
  const widgets = page.locator("gremlin-playground");
  for (let i = 0; i < 20; i++) {
    await widgets.nth(i).evaluate((element) => element.scrollIntoView());
    await expect(resultsOf(widgets.nth(i))).toHaveText(lines(7 + i));
  }
  expect(engines).toHaveLength(1);
  expect(page.workers()).toHaveLength(1);

  const first = widgets.first();
  await expect(first.getByRole("button", { name: "Run", exact: true })).toHaveCSS("background-color", "rgb(1, 2, 3)");
  for (const part of [first.locator(".sentence"), first.getByRole("button", { name: "Open in playground" })]) {
    await expect(part).toBeVisible();
    const style = await part.evaluate((element) => {
      const { color, fontSize, fontStyle, letterSpacing, textTransform, direction } = getComputedStyle(element);
      return [
        color === "rgb(255, 0, 0)",
        Number.parseInt(fontSize, 10) > 20,
        fontStyle,
        letterSpacing,
        textTransform,
        direction,
      ];
    });
    expect(style).toEqual([false, false, "normal", "normal", "none", "ltr"]);
  }
  await expect(page.locator("body > .message")).toHaveCSS("padding", "0px");
  expect(await page.evaluate(() => document.styleSheets.length + document.adoptedStyleSheets.length)).toBe(1);
});

test("attributes choose the code, the graph and the options", async ({ page, host, baseURL }) => {
  const { origin } = new URL(baseURL);
  const policy = `default-src 'none'; script-src ${origin} 'wasm-unsafe-eval'; worker-src blob: ${origin}; connect-src 'self' ${origin}`;
  const cases = {
    wrapped: [
      ``,
      `<pre><code><span>g.V(1).</span><br>  <b>values("name")</b></code><button>Copy</button></pre>`,
      "marko",
    ],
    named: [`attach="block" graph="kin"`, ``, 11],
    url: [`graph="v.csv e.csv"`, `g.V().out().values("name")`, "bo"],
    inline: [`graph-text="source,target&#10;a,b&#10;b,c"`, `g.E().count()`, 2],
    roles: [`graph="v.csv e.csv" roles="| source=target, target=source"`, `g.V().out().values("name")`, "al"],
    slotted: [``, `g.V().count()<pre slot="graph-text" hidden>digraph { a -> b }</pre>`, 2],
    setup: [`setup="g.V(1).drop()"`, `g.V().count()`, 5],
    early: [`from="late"`, `g.V().count()`, 7],
    late: [``, `g.addV("x").label()`, "x"],
    dialect: [`dialect="2015"`, `g.V(1, 4).choose(label()).option("person", out().count()).max()`, 3],
    older: [`dialect="3.7"`, `g.inject([7, 8]).limit(local, 1).is(7).count()`, 1],
  };
  const faults = {
    unknown: [`graph="modren"`, /no sample graph named "modren"/],
    absent: [`graph="absent.csv"`, /answered 404/],
    circle: [`from="circle"`, /leads in a circle/],
    orphan: [`from="nobody"`, /names no playground/],
    loose: [`attach="nothing"`, /finds no code block/],
    badSetup: [`setup="g.V().otu()"`, /setup.*otu/],
    schedule: [`schedule="sideways"`, /unknown schedule/],
  };
  const element = (id, attributes, content) =>
    `<gremlin-playground id="${id}" panels="editor results" ${attributes}>${content}</gremlin-playground>`;
  await page.setViewportSize({ width: 900, height: 5000 });
  await host(
    `<pre id="block">g.V().count()</pre>
    <div id="before"><pre><code>g.E().count()</code></pre></div><p>${element("previous", "attach readonly", "")}</p>
    ${Object.entries(cases).map(([id, [attributes, content]]) => element(id, attributes, content))}
    ${Object.entries(faults).map(([id, [attributes]]) => element(id, attributes, "g.V()"))}`,
    {
      files: { "v.csv": "id,name\n1,al\n2,bo\n", "e.csv": "source,target\n1,2\n" },
      headers: { "Content-Security-Policy": policy },
    },
  );
  for (const [id, [, , result]] of Object.entries(cases)) {
    await expect(resultsOf(page.locator(`#${id}`)), id).toHaveText(lines(result));
  }
  for (const [id, [, message]] of Object.entries(faults)) {
    await expect(page.locator(`#${id}`).getByRole("alert"), id).toContainText(message);
  }
  await expect(resultsOf(page.locator("#previous"))).toHaveText(lines(6));
  await expect(page.locator("#previous .cm-content")).toHaveAttribute("aria-readonly", "true");
  await expect(page.locator("#before")).toBeHidden();

  await page.locator("#late").getByRole("button", { name: "Run", exact: true }).click();
  await expect(resultsOf(page.locator("#early"))).toHaveText(lines(8));
  await page.locator("#named").evaluate((element) => element.setAttribute("graph", "modern"));
  await expect(resultsOf(page.locator("#named"))).toHaveText(lines(6));
  await page.locator("#named").evaluate((element) => element.remove());
  await expect(page.locator("#block")).toBeVisible();
});

test("methods and events let the host drive it", async ({ page, host }) => {
  await host(`<gremlin-playground id="auto" autoplay>g.V().out()</gremlin-playground>
    <div style="height: 3000px"></div>
    <gremlin-playground id="w" moment="2" theme="dark">g.V(1).out("knows").values("name")</gremlin-playground>`);
  await expect(page.locator("#auto").getByRole("button", { name: "Pause" })).toBeVisible();
  const widget = page.locator("#w");
  const call = (method, ...args) => widget.evaluate((w, [method, args]) => w[method](...args), [method, args]);
  const time = widget.getByRole("slider", { name: "Time" });

  await call("step");
  await expect(time).toHaveValue("3");
  await call("step", -2);
  await expect(time).toHaveValue("1");
  await call("seek", 4);
  await expect.poll(async () => (await heard(page, "moment")).findLast(({ id }) => id === "w").detail.at).toBe(4);
  await call("play");
  await expect(widget.getByRole("button", { name: "Pause" })).toBeAttached();
  await call("pause");
  await expect(widget.getByRole("button", { name: "Play", exact: true })).toBeAttached();
  await expect(widget.locator(".bench")).toHaveCSS("color-scheme", "dark");

  const query = 'g.V().out("created").values("name").barrier()';
  const results = [
    { text: "lop", bulk: "3" },
    { text: "ripple", bulk: "1" },
  ];
  expect(await call("run", query)).toEqual({ query, results, total: "4" });
  expect((await heard(page, "result")).at(-1)).toMatchObject({ id: "w", detail: { results } });
  expect((await heard(page, "change")).at(-1).detail).toEqual({ query });
  const runs = (await heard(page, "result")).length;
  await widget.getByRole("button", { name: "Debugger" }).click();
  await widget.getByRole("button", { name: "Depth" }).click();
  await expect.poll(() => heard(page, "result")).toHaveLength(runs + 1);
  expect((await call("run", "g.V().otu()")).error).toMatchObject({ line: 1, column: 7 });
  expect((await heard(page, "error")).at(-1).detail.message).toContain("otu");

  const endless = call("run", "g.V(1).repeat(both().limit(1).constant(1).V(1))");
  await expect(widget.getByRole("button", { name: "Stop" })).toBeAttached();
  await call("stop");
  expect((await endless).error.message).toBe("The run was stopped.");

  await call("run", "g.V().drop()");
  expect((await call("run", "g.V()")).total).toBe("0");
  await call("reset");
  await expect(resultsOf(widget)).toHaveText(lines("vadas", "josh"));
  expect((await heard(page, "ready")).map(({ id }) => id)).toEqual(["auto", "w"]);

  await widget.evaluate((w) => document.body.prepend(w));
  expect((await call("run", "g.V().count()")).results[0].text).toBe("6");
  await page.goto(await call("link"));
  await expect(resultsOf(page)).toHaveText(lines(6));
});

test("an exercise gives its help in stages: the hint, the rows and the solution", async ({ page, host }) => {
  await host(`<gremlin-playground solution='g.V(1).out("knows").values("name").order()' ordered hint="Try \`<out>\`.">
    g.V().limit(1)</gremlin-playground>
    <script>addEventListener("keydown", (event) => event.key === "s" && event.preventDefault())</script>`);
  const widget = page.locator("gremlin-playground");
  const verdict = widget.locator(".exercise").getByRole("status");
  await expect(resultsOf(widget)).toHaveText(lines("v[1]"));
  await expect(verdict).toContainText("Exercise");

  await answer(widget, 'g.V(1, 4, 1).sideEffect(out("knows").hasId(2).drop()).values("name")');
  await expect(verdict).toContainText("Not yet");
  await expect(widget.locator(".exercise").locator(".hint, .differences, .solution")).toHaveCount(0);
  await widget.getByRole("button", { name: "Show hint" }).click();
  await expect(widget.locator(".exercise .hint code")).toHaveText("<out>");
  await widget.getByRole("button", { name: "Show differences" }).click();
  await expect(widget.getByRole("list", { name: "Missing" })).toHaveText("vadas");
  await expect(widget.getByRole("list", { name: "Extra" })).toHaveText("marko ×2");
  // Vadas is back: each attempt starts from the author's graph.
  await answer(widget, 'g.V(2, 4).values("name")');
  await expect(verdict).toContainText("their order is not");
  await answer(widget, 'g.V(4, 2).values("name")');
  await expect(verdict).toContainText("Correct");
  expect((await heard(page, "check")).map(({ detail }) => detail.correct)).toEqual([false, false, true]);

  await widget.getByRole("textbox", { name: "Query" }).press("s");
  await expect(verdict).toContainText("Exercise");
  await widget.getByRole("button", { name: "Show solution" }).click();
  await widget.getByRole("button", { name: "Run the solution" }).click();
  await expect(verdict).toContainText("Correct");
});

test("the code stays readable if the rest cannot load", async ({ page, host }) => {
  await page.route("**/assets/*", (route) => route.abort());
  await host("<gremlin-playground><pre>g.V()</pre></gremlin-playground>");
  await expect(page.getByText("could not be loaded")).toBeVisible();
  await expect(page.getByText("g.V()")).toBeVisible();
});

test("the iframe form takes attributes from its fragment, and nothing else", async ({ page, host, baseURL }) => {
  const frames = [
    "graph=kin&q=g.V().count()&panels=editor,results&solution=g.inject(11)&title=x",
    "sample=walk",
    "v1=eJy",
  ];
  const iframe = (fragment) => `<iframe width="800" height="220" src="${baseURL}embed.html#${fragment}"></iframe>`;
  await host(frames.map(iframe).join(""), {
    script: false,
    headers: { "Content-Security-Policy": "script-src 'none'" },
  });
  const frame = (i) => page.locator("iframe").nth(i).contentFrame();
  await expect(resultsOf(frame(0))).toHaveText(lines(11));
  await expect(frame(0).getByRole("button", { name: "Show solution" })).toBeVisible();
  await expect(frame(0).locator(".stage, gremlin-playground[title]")).toHaveCount(0);
  await expect(resultsOf(frame(1))).toHaveText(lines("ripple", "lop"));
  await expect(frame(2).getByRole("alert")).toContainText("damaged");
});
