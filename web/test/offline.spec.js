import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { sendFile } from "../../bin/server.js";
import { writeServiceWorker } from "../../scripts/offline.js";
import { expect, lines, resultsOf, startSite, test } from "./host.js";

test.use({ serviceWorkers: "allow" });

/** Makes the copy a later release, as a build would: every hashed file gets a new name. Returns the engine's. */
async function update(folder) {
  const assets = readdirSync(join(folder, "assets"));
  const renamed = (name) => name.replace(".", "NEXT.");
  for (const name of assets) renameSync(join(folder, "assets", name), join(folder, "assets", renamed(name)));
  for (const file of readdirSync(folder, { recursive: true }).filter((name) => /\.(js|html)$/.test(name))) {
    const text = readFileSync(join(folder, file), "utf8");
    writeFileSync(
      join(folder, file),
      assets.reduce((text, name) => text.replaceAll(name, renamed(name)), text),
    );
  }
  await writeServiceWorker(folder);
  return renamed(assets.find((name) => name.endsWith(".wasm")));
}

test("a copy in a sub-path works offline after one visit, and an update shows at once", async ({
  page,
  playground,
}, info) => {
  const folder = info.outputPath("site/some/where");
  cpSync(new URL("../../dist", import.meta.url), folder, {
    recursive: true,
    filter: (path) => !/\.(gz|br)$/.test(path),
  });
  let online = true;
  const requests = [];
  const site = await startSite((request, response) => {
    if (!online) return request.destroy();
    requests.push(request.url);
    // Like many static hosts, this one lets browsers keep every file for a while.
    const writeHead = response.writeHead.bind(response);
    response.writeHead = (status, headers) => writeHead(status, { ...headers, "Cache-Control": "max-age=600" });
    sendFile(info.outputPath("site"), request, response);
  });
  const visit = async (path, results) => {
    await page.goto("about:blank");
    await page.goto(`${site.url}some/where/${path}`);
    await expect(resultsOf(page.locator("gremlin-workbench, gremlin-playground").first())).toHaveText(results);
  };
  const goOffline = async () => {
    online = false;
    await (await page.context().newCDPSession(page)).send("Network.clearBrowserCache");
  };
  const releases = () => page.evaluate(() => caches.keys());
  try {
    await visit("", lines("ripple", "lop"));
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    const [first] = await releases();

    const engine = await update(folder);
    await visit("", lines("ripple", "lop"));
    expect(requests).toContain(`/some/where/assets/${engine}`);
    await expect.poll(releases).not.toContain(first);
    expect(await releases()).toHaveLength(1);

    await goOffline();
    await page.reload();
    await playground.run("g.V().count()");
    await expect(playground.results).toHaveText(lines(6));
    await visit("#graph=airports&q=g.E().count()", lines(5366));
    await visit("course/walk.html", lines("vadas", "josh"));
  } finally {
    site.stop();
  }
});
