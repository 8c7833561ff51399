import { answer, expect, lines, resultsOf, test } from "./host.js";

const listing = (code, language = "groovy") =>
  `<div class="listingblock"><pre class="highlight"><code class="language-${language}">${code}</code></pre></div>`;
const GAP = '<div style="height: 4000px"></div>';

test("one tag makes code blocks a console, and builds only those in view", async ({ page, host, baseURL }) => {
  const tag = `<script type="module" src="${baseURL}embed.js" data-blocks="code.language-groovy" data-graph="kin" data-panels="editor results"></script>`;
  const unseen = ["g.addV().iterate()\nn += 1", "g.addV().iterate()\ng.V().otu()", "g.V().count()"];
  const blocks = [
    listing('n = 10 <i class="conum" data-value="1"></i><b>(1)</b>'),
    listing("ls", "shell"),
    GAP,
    ...unseen.map((code) => listing(code)),
    GAP,
    listing("[n, g.V().count().next()]"),
  ];
  await host(tag + blocks.join(""), { script: false });
  const widgets = page.locator("gremlin-playground");
  await expect(widgets).toHaveCount(5);
  await expect(resultsOf(widgets.first())).toHaveText(lines(10));
  await expect(page.locator("pre.highlight").first()).toBeHidden();

  const showLast = () => widgets.last().evaluate((widget) => widget.scrollIntoView());
  await showLast();
  await expect(resultsOf(widgets.last())).toHaveText(lines(11, 12));
  await expect(page.locator("gremlin-embedded-bench")).toHaveCount(2);

  await answer(widgets.first(), "g.V(1, 2).drop().iterate()\nn = 20");
  await expect(resultsOf(widgets.first())).toHaveText(lines(20));
  await showLast();
  await expect(resultsOf(widgets.last())).toHaveText(lines(21, 10));
});
