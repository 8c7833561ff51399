// What is on screen as a link's content, and as the HTML that embeds it.
import { DEFAULT_OPTIONS } from "../model/workspace.js";
import { attributesOf } from "./attributes.js";
import { escapeHtml } from "./escape.js";

/** @import { Link } from "../page/link.js" */
/** @import { Workbench } from "../workbench.js" */

/**
 * Opening a link runs its query, so the link has the graph and the variables from before the run, and only the text that ran.
 * @param {Workbench} bench
 * @returns {Link}
 */
export function linkTo({ workspace, debugging, views }) {
  const { query, options, player, ranExcerpt, chosenOutput } = workspace;
  const run = workspace.fresh ? workspace.run : undefined;
  const usual = new Map(Object.entries(DEFAULT_OPTIONS));
  const unusual = Object.entries(options).filter(([name, v]) => JSON.stringify(v) !== JSON.stringify(usual.get(name)));
  return {
    graph: workspace.loader.sourceOfRun,
    query: run && ranExcerpt ? query.slice(ranExcerpt.from, ranExcerpt.to) : query,
    options: Object.fromEntries(unusual),
    moment: run && (run.outputs[chosenOutput]?.last ?? true) && player.at < player.length ? player.at : undefined,
    debugging: debugging || undefined,
    view: views.showsFlow ? views.current : undefined,
  };
}

/**
 * @param {Link} link
 * @param {string} graph
 * @param {string} site the address of dist/
 */
export function elementSnippet(link, graph, site) {
  const attributes = attributesOf(link, graph).map(([name, v]) => (v ? ` ${name}="${escapeHtml(v)}"` : ` ${name}`));
  // A blank line would end the element in Markdown.
  const code = escapeHtml(link.query ?? "", /[&<]/g).replace(/\n(?=[ \t]*\n)/g, "&#10;");
  return `<script type="module" src="${escapeHtml(site)}embed.js"></script>
<gremlin-playground${attributes.join("")}>
<pre>${code}</pre>
</gremlin-playground>`;
}

/**
 * @param {Link} link
 * @param {string} graph
 * @param {string} site
 */
export function frameSnippet(link, graph, site) {
  const fields = [...attributesOf(link, graph), ["q", link.query ?? ""]];
  const fragment = fields.map(([name, v]) => (v ? `${name}=${encodeURIComponent(v)}` : name)).join("&");
  // An iframe cannot grow to fit, so this is the widget's height in pixels, up to where its editor scrolls.
  const height = 600 + 25 * Math.min(18, (link.query ?? "").split("\n").length) + (link.debugging ? 320 : 0);
  return `<iframe src="${escapeHtml(`${site}embed.html#${fragment}`)}"
  title="Gremlin Playground" width="100%" height="${height}" loading="lazy" style="border: 0"></iframe>`;
}
