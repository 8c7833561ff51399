import { createRequire } from "node:module";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { answer, lines, resultsOf } from "../host.js";
import { snippets, test } from "./site.js";
import { TOOLS } from "./tools.js";

const BLOCKS = 500;

/** Every tenth block adds a person and counts that in a variable. The others read, and a few of them fail. */
function listing(n) {
  if (n === 1) return 'added = 0 // <1>\nmarko = g.V().has("name", "marko").next() // <2>';
  if (n === BLOCKS) return '[added, g.V(marko).out("knows").count().next()]';
  if (n % 10 === 0) return `g.addV("person").property("name", "p${n}").addE("knows").from(marko).iterate()\nadded += 1`;
  if (n % 77 === 0) return "g.addV().iterate()\ng.V().otu()";
  return 'gremlin> g.V(marko).values("age").is(lt(30))\n==>29';
}

test("AsciiDoc, with 500 listings", async ({ page, site }) => {
  const sections = Array.from({ length: BLOCKS }, (_, i) => {
    const callouts = i === 0 ? "<1> A counter.\n<2> A vertex.\n" : "";
    return `== Section ${i + 1}\n\nSome prose.\n\n[source,groovy]\n----\n${listing(i + 1)}\n----\n${callouts}`;
  });
  site.copyPlayground("playground");
  site.write({
    "docinfo.html": snippets("AsciiDoc")[0],
    "book.adoc": `= A book\n:docinfo: shared\n:webfonts!:\n\n[source,shell]\n----\nls\n----\n\n${sections.join("\n")}`,
  });
  createRequire(join(TOOLS, "package.json"))("@asciidoctor/core")().convertFile(join(site.folder, "book.adoc"), {
    safe: "safe",
  });
  await page.goto(`${await site.serve(".")}book.html`);
  const [widgets, loaded] = [page.locator("gremlin-playground"), page.locator("gremlin-embedded-bench")];
  await expect(widgets).toHaveCount(BLOCKS);
  await expect(resultsOf(widgets.first())).toHaveText(lines("v[1]"));

  const started = Date.now();
  await widgets.last().evaluate((widget) => widget.scrollIntoView());
  await expect(resultsOf(widgets.last())).toHaveText(lines(49, 51));
  console.log(
    `The last of ${BLOCKS} blocks took ${Date.now() - started} ms, with ${await loaded.count()} widgets loaded.`,
  );
  expect(await loaded.count()).toBeLessThan(20);

  // The widgets that load around a section must not push it off the screen.
  await page.evaluate(() => location.assign("#_section_251"));
  await expect(resultsOf(widgets.nth(250))).toHaveText(lines(29));
  await expect(resultsOf(widgets.nth(249))).toHaveText(lines(25));
  await expect(page.locator("#_section_251")).toBeInViewport();
  await page.screenshot({ path: test.info().outputPath("page.png") });

  await answer(widgets.first(), 'added = 100\nmarko = g.V().has("name", "josh").next()');
  await widgets.last().evaluate((widget) => widget.scrollIntoView());
  await expect(resultsOf(widgets.last())).toHaveText(lines(149, 49));
  expect(site.faults).toEqual([]);
});
