import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { answer, lines, resultsOf } from "../host.js";
import { snippets, test } from "./site.js";
import { python, TOOLS } from "./tools.js";

/** Every recipe asks whom Marko knows. */
async function expectLive(widget) {
  await expect(resultsOf(widget)).toHaveText(lines("vadas", "josh"));
  await answer(widget, "g.V().count()");
  await expect(resultsOf(widget)).toHaveText(lines(6));
  await widget.page().screenshot({ path: test.info().outputPath("page.png") });
}

test("Hugo, with line numbers", async ({ page, site }) => {
  const [config, script, lesson] = snippets("Hugo");
  site.copyPlayground("static/playground");
  site.write({
    "hugo.toml": `${config}[markup.highlight]\nlineNos = true\n`,
    "layouts/single.html": `<!doctype html><html lang="en"><head><title>Lesson</title>${script}</head><body>{{ .Content }}</body></html>`,
    "content/lesson.md": lesson,
  });
  site.run(python("hugo"), "--quiet");
  await page.goto(`${await site.serve("public")}lesson/`);
  await expectLive(page.locator("gremlin-playground"));
  await expect(page.locator(".highlight")).toBeHidden();
  expect(site.faults).toEqual([]);
});

test("MkDocs, with the Material theme", async ({ page, site }) => {
  site.copyPlayground("docs/playground");
  site.write({
    "mkdocs.yml": `site_name: Lessons\ntheme: {name: material, font: false}\n${snippets("MkDocs")[0]}`,
    "docs/lesson.md": snippets("Hugo")[2],
  });
  site.run(python("mkdocs"), "build", "--quiet");
  await page.goto(`${await site.serve("site")}lesson/`);
  await expectLive(page.locator("gremlin-playground"));
  expect(site.faults).toEqual([]);
});

test("Docusaurus, on a first load and after a link", async ({ page, site }) => {
  const [script, lesson] = snippets("Docusaurus");
  site.copyPlayground("static/playground");
  site.write({
    "package.json": "{}",
    "docusaurus.config.js": `export default { title: "Lessons", url: "https://example.com", baseUrl: "/", ${script}
      presets: [["classic", { docs: { routeBasePath: "/" }, blog: false }]] };`,
    "docs/index.md": "# Home\n\n[Onward](lesson.mdx)\n",
    "docs/lesson.mdx": `# Lesson\n\n${lesson}`,
  });
  site.run(join(TOOLS, "node_modules/.bin/docusaurus"), "build");
  const url = await site.serve("build");
  const complaints = [];
  page.on("console", (message) => /React/.test(message.text()) && complaints.push(message.text()));
  await page.goto(`${url}lesson/`);
  await expectLive(page.locator("gremlin-playground"));
  await page.goto(url);
  await page.getByRole("link", { name: "Onward" }).click();
  await expectLive(page.locator("gremlin-playground"));
  expect([...site.faults, ...complaints]).toEqual([]);
});

test("reveal.js", async ({ page, site }) => {
  site.copyPlayground("playground");
  cpSync(join(TOOLS, "node_modules/reveal.js/dist"), join(site.folder, "reveal"), { recursive: true });
  site.write({
    "index.html": `<!doctype html><meta charset="utf-8"><title>Deck</title>
      <link rel="stylesheet" href="reveal/reveal.css"><link rel="stylesheet" href="reveal/theme/white.css">
      <div class="reveal"><div class="slides"><section>First</section>${snippets("reveal.js")[0]}<section>Last</section></div></div>
      <script src="reveal/reveal.js"></script><script>Reveal.initialize()</script>`,
  });
  await page.goto(await site.serve("."));
  await page.locator(".reveal.ready").waitFor();
  await page.keyboard.press("ArrowRight");
  const widget = page.locator("gremlin-playground");
  await expectLive(widget);
  await expect(widget).toBeInViewport({ ratio: 1 });
  await widget.getByRole("textbox", { name: "Query" }).pressSequentially(" // n p");
  await page.keyboard.press("ArrowLeft");
  expect(await page.evaluate(() => window.Reveal.getIndices().h)).toBe(1);
  expect(site.faults).toEqual([]);
});

test("Jupyter Notebook", async ({ page, site }) => {
  site.copyPlayground("playground");
  const source = snippets("A Jupyter notebook")[0].replace("https://your.site/", await site.serve("."));
  const cell = { id: "lesson", cell_type: "code", source, metadata: {}, outputs: [], execution_count: null };
  const kernelspec = { name: "python3", display_name: "Python 3", language: "python" };
  site.write({
    "lesson.ipynb": JSON.stringify({ nbformat: 4, nbformat_minor: 5, metadata: { kernelspec }, cells: [cell] }),
  });
  const token = randomUUID();
  const flags = ["--no-browser", "--allow-root", "--ip=127.0.0.1", `--IdentityProvider.token=${token}`];
  const offline = ["--LabApp.news_url=None", "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"];
  const jupyter = spawn(python("jupyter-notebook"), [...flags, ...offline], {
    cwd: site.folder,
    env: { ...process.env, HOME: site.folder },
  });
  try {
    let log = "";
    jupyter.stderr.on("data", (data) => {
      log += data;
    });
    await expect.poll(() => log).toMatch(/http:\/\/127\.0\.0\.1:\d+/);
    await page.setViewportSize({ width: 1280, height: 1100 });
    await page.goto(`${log.match(/http:\/\/127\.0\.0\.1:\d+/)[0]}/notebooks/lesson.ipynb?token=${token}`);
    // A cell that is run before the kernel has connected does nothing.
    await expect(async () => {
      await page.locator(".jp-Cell .cm-content").press("Control+Enter");
      await page.locator(".jp-OutputArea iframe").waitFor({ timeout: 15_000 });
    }, log).toPass({ timeout: 120_000 });
    await expectLive(page.frameLocator(".jp-OutputArea iframe").locator("gremlin-playground"));
  } finally {
    jupyter.kill();
    await once(jupyter, "exit");
  }
});
