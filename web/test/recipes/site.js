// What the recipes' tests share: the docs' own snippets, a folder to build in, and a server for what was built.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test as base } from "@playwright/test";
import { marked } from "marked";
import { sendFile } from "../../../bin/server.js";
import { startSite } from "../host.js";
import { ROOT, TOOLS } from "./tools.js";

/** The code blocks under a heading of docs/recipes.md. */
export function snippets(heading) {
  const sections = readFileSync(join(ROOT, "docs/recipes.md"), "utf8").split(/^## /m);
  const tokens = marked.lexer(sections.find((section) => section.startsWith(`${heading}\n`)));
  return tokens.filter(({ type }) => type === "code").map(({ text }) => `${text}\n`);
}

export const test = base.extend({
  site: async ({ page }, use, { title }) => {
    // Beside the tools, so that their packages are found.
    const folder = join(TOOLS, "sites", title.split(/\W/)[0]);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    const run = (program, ...args) => execFileSync(program, args, { cwd: folder });
    const [faults, servers] = [[], []];
    page.on("pageerror", (error) => faults.push(error.message));
    // Themes ask other hosts for fonts.
    await page.route(
      (url) => url.hostname !== "127.0.0.1",
      (route) => route.abort(),
    );
    await use({
      folder,
      run,
      faults,
      copyPlayground: (to) => run("node", join(ROOT, "bin/gremlin-playground.js"), "copy", to),
      write(files) {
        for (const [path, text] of Object.entries(files)) {
          mkdirSync(dirname(join(folder, path)), { recursive: true });
          writeFileSync(join(folder, path), text);
        }
      },
      async serve(path) {
        servers.push(await startSite((request, response) => sendFile(join(folder, path), request, response)));
        return servers.at(-1).url;
      },
    });
    for (const server of servers) server.stop();
  },
});
