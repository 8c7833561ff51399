// Sites other than the playground's own: pages that embed it, and hosts that serve a copy of it.
import { createServer } from "node:http";
import { test as base } from "./playground.js";

export { expect } from "./playground.js";

/** Starts a server on a free loopback port, which is an origin of its own. */
export async function startSite(answer) {
  const server = createServer(answer);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const stop = () => {
    server.close();
    server.closeAllConnections();
  };
  return { url: `http://127.0.0.1:${server.address().port}/`, stop };
}

export const test = base.extend({
  /** Opens a page on another origin. It records the widgets' events in `heard`. */
  host: async ({ page, baseURL, playground: _watchesForFaults }, use) => {
    let served = {};
    const site = await startSite((request, response) => {
      const content = served[request.url.slice(1)];
      const type = request.url === "/" ? "text/html; charset=utf-8" : "text/plain";
      response.writeHead(content ? 200 : 404, { "Content-Type": type, ...served.headers }).end(content);
    });
    await page.addInitScript(() => {
      window.heard = [];
      for (const name of ["ready", "change", "result", "error", "check", "moment"]) {
        addEventListener(`gremlin-${name}`, ({ target, detail }) => window.heard.push({ name, id: target.id, detail }));
      }
    });
    await use((body, { files, headers, script = true } = {}) => {
      const tag = script ? `<script type="module" src="${baseURL}embed.js"></script>` : "";
      served = { "": `<!doctype html><html lang="en"><title>Host</title>${tag}${body}`, headers, ...files };
      return page.goto(site.url);
    });
    site.stop();
  },
});

/** The result lines of a widget, without the console's arrow. */
export const resultsOf = (widget) => widget.locator(".results .row .text");
export const lines = (...texts) => texts.map((text) => `==>${text}`);

export async function answer(widget, query) {
  await widget.getByRole("textbox", { name: "Query" }).press("ControlOrMeta+a");
  await widget.page().keyboard.insertText(query);
  await widget.getByRole("button", { name: "Run", exact: true }).click();
}
