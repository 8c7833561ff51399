// Builds the site's step reference from docs/steps.md, which the steps' declarations generate.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Marked } from "marked";
import { escapeHtml } from "../web/share/escape.js";

const SOURCE = new URL("../web/reference/", import.meta.url);

const markdown = new Marked({
  renderer: {
    code({ text }) {
      const [query, ...output] = text.replace("gremlin> ", "").split("\n");
      return `<div class="example"><pre><code>${escapeHtml(query)}</code>\n<samp>${escapeHtml(output.join("\n"))}</samp></pre><button>Run it here</button></div>\n`;
    },
    html: () => "",
  },
});

/** @param {string} folder */
export function writeReference(folder) {
  const parts = readFileSync(new URL("../docs/steps.md", import.meta.url), "utf8").split(/^(?=## )/m);
  const sections = parts.map((part) => {
    const name = /^## (\w+)/.exec(part)?.[1];
    return `<section${name ? ` id="${name.toLowerCase()}"` : ""}>${markdown.parse(part)}</section>\n`;
  });
  const template = readFileSync(new URL("page.html", SOURCE), "utf8");
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, "index.html"),
    template.replace("%content%", () => sections.join("")),
  );
  cpSync(new URL("reference.css", SOURCE), join(folder, "reference.css"));
}
