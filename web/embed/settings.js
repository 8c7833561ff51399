// Turns the element's attributes into what a workbench opens.
import { fetchFile, textFile } from "../model/files.js";
import { filesOf } from "../model/graph-source.js";
import { looksOfAttributes } from "../model/looks.js";
import { readLink } from "../page/link.js";
import { neighbour, textsOf } from "./source.js";

/** @import { Options } from "../engine/protocol.js" */
/** @import { GraphSource } from "../model/graph-source.js" */

/** @param {Element} element */
function looksOf(element) {
  return looksOfAttributes(element.getAttribute("captions"), element.getAttribute("colours"));
}

/**
 * @param {Element} element
 * @returns {Partial<Options>}
 */
export function optionsOf(element) {
  const options = {
    dialect: element.getAttribute("dialect"),
    schedule: element.getAttribute("schedule"),
    optimize: element.hasAttribute("optimize"),
    partitions: Number(element.getAttribute("partitions")),
    partitionBy: element.getAttribute("partition-by"),
    looks: looksOf(element).looks,
  };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value));
}

/**
 * The playground that this one continues from, if any.
 * @param {Element} element
 * @throws if there is no such playground, or if the chain of them never ends
 */
export function predecessorOf(element) {
  const chain = [element];
  for (let id = element.getAttribute("from"); id; id = chain[chain.length - 1].getAttribute("from")) {
    const previous = neighbour(element, id);
    if (previous?.localName !== element.localName) throw new Error(`from="${id}" names no playground on this page.`);
    if (chain.includes(previous)) throw new Error(`from="${id}" leads in a circle.`);
    chain.push(previous);
  }
  return chain.at(1);
}

/**
 * @param {string} graph a sample's name, a shared link, or the addresses of files
 * @param {AbortSignal} signal
 * @returns {Promise<GraphSource>}
 */
async function namedGraph(graph, signal) {
  if (/^[\w-]+$/.test(graph)) return { sample: graph };
  const shared = await readLink(graph.match(/#.*/)?.[0] ?? "");
  if (shared?.graph) return shared.graph;
  const addresses = graph.split(/\s+/).map((address) => new URL(address, document.baseURI).href);
  return { files: await Promise.all(addresses.map((address) => fetchFile(address, signal))) };
}

/**
 * The graph that the element starts on, with its inline text and set-up.
 * @param {Element} element
 * @param {GraphSource | undefined} inherited its predecessor's graph
 * @param {AbortSignal} signal
 * @returns {Promise<GraphSource>}
 */
export async function graphOf(element, inherited, signal) {
  const { fault } = looksOf(element);
  if (fault) throw new Error(fault);
  const inline = textsOf(element, "graph-text").map((text, i) => textFile(`graph-text ${i + 1}`, text));
  const named = element.getAttribute("graph")?.trim() || (inline.length ? "empty" : "modern");
  const base = inherited ?? (await namedGraph(named, signal));
  const roles = element.getAttribute("roles")?.split("|") ?? [];
  // With a name, a run is part of the start, to which Reset returns.
  const runs = [
    ...(base.earlier ?? []).map(({ name = "an earlier block", script, options }) => ({ name, script, options })),
    ...textsOf(element, "setup").map((script) => ({ name: "setup", script })),
  ];
  const earlier = runs.length ? runs : undefined;
  if (!base.changed && !inline.length && !roles.length) return earlier ? { ...base, earlier } : base;
  const first = await filesOf(base);
  // Roles count the files that this element names: those of `graph`, and then each `graph-text`.
  const skipped = inherited || base.sample ? first.length : 0;
  const files = [...first, ...inline].map((file, i) =>
    roles[i - skipped]?.trim() ? { ...file, roles: roles[i - skipped] } : file,
  );
  // The sample's name stays, for its layout.
  return { sample: base.sample, files, earlier };
}
