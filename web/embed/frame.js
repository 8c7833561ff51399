// embed.html: one playground for an iframe, with its attributes in the fragment.
import { findSample, sampleQuery } from "../model/samples.js";
import { keepForOffline } from "../offline/register.js";
import { readFields, readLink } from "../page/link.js";
import { attributesOf } from "../share/attributes.js";

/** Only these are copied: a field such as onclick or style must not become an attribute. */
const ATTRIBUTES = [
  ...["graph", "graph-text", "roles", "setup", "panels", "theme", "readonly", "debug", "autoplay", "moment", "fresh"],
  ...["captions", "colours"],
  ...["dialect", "schedule", "optimize", "partitions", "partition-by", "solution", "hint", "ordered", "strict"],
];

/** @param {string} fragment */
async function playgroundFor(fragment) {
  const fields = readFields(fragment);
  let link = (await readLink(fragment)) ?? { options: {} };
  let graph = link.graph && fields.has("v1") ? `#v1=${fields.get("v1")}` : "";
  if (link.sample) {
    const sample = findSample(link.sample);
    if (!sample) throw new Error(`There is no sample named "${link.sample}".`);
    link = { query: await sampleQuery(sample), options: sample.options ?? {} };
    graph = sample.graph;
  }
  const playground = document.createElement("gremlin-playground");
  const given = [...fields].filter(([name]) => ATTRIBUTES.includes(name));
  for (const [name, value] of [...attributesOf(link, graph), ...given]) playground.setAttribute(name, value);
  playground.query = link.query ?? "";
  return playground;
}

async function show() {
  const alert = (/** @type {Error} */ error) =>
    Object.assign(document.createElement("p"), { role: "alert", textContent: error.message });
  document.querySelector("main")?.replaceChildren(await playgroundFor(location.hash).catch(alert));
}

addEventListener("hashchange", show);
document.addEventListener("gremlin-ready", keepForOffline, { once: true });
show();
