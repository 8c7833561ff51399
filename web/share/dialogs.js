// The Share and Embed dialogs.
import { html, nothing } from "lit";
import { assetUrl } from "../engine/assets.js";
import { Session } from "../engine/client.js";
import { saveFile, textFile } from "../model/files.js";
import { originOf } from "../model/graph-source.js";
import { writeLink } from "../page/link.js";
import { formatCount } from "../text.js";
import { elementSnippet, frameSnippet, linkTo } from "./snippets.js";

/** @import { Link } from "../page/link.js" */
/** @import { Workbench } from "../workbench.js" */

/**
 * @typedef {object} Offer
 * @property {{label: string, text: string, button: string, rows: number}[]} fields the first is copied at once
 * @property {unknown} about
 * @property {unknown} [tooLarge] what to do with the saved graph, if it does not fit
 */

const SECRET_KEY = /password|passwd|secret|credential|(api|access|auth|private)[_-]?(key|token)/i;
const GRAPH_FILE = "graph.json";
/** Some chat and mail programs cut a longer link. */
const SAFE_LINK_LENGTH = 2000;

/** @param {Link} link */
function ownFiles({ graph }) {
  return graph?.changed ?? graph?.files;
}

/**
 * Saves the link's graph as one file, in a session of its own, since the screen may show a later state of it.
 * @param {Link} link
 */
async function saveGraph(link) {
  const session = new Session();
  try {
    await session.call("load", await originOf(link.graph ?? {}));
    const { files } = await session.call("export", { what: "graph", format: "graphson" });
    saveFile(GRAPH_FILE, files[0].bytes);
  } finally {
    session.close();
  }
}

/**
 * @param {Link} link
 * @returns {Promise<Offer>}
 */
async function linkOffer(link) {
  const whole = await writeLink(link);
  const fragment =
    whole ?? (await writeLink({ ...link, graph: { sample: "empty" }, moment: undefined, graphFile: GRAPH_FILE }));
  if (!fragment) throw new Error("This query is too long for a link. Copy it from the editor into a file instead.");
  const text = assetUrl("./") + fragment;
  const earlier = link.graph?.earlier ? " the earlier scripts that it needs," : "";
  const contents = whole
    ? `the query,${earlier} the graph, the options and the moment on show`
    : "the query and its options";
  const caution = ` It has ${formatCount(text.length)} characters, and some chat programs cut a link that long.`;
  return {
    fields: [{ label: whole ? "Link" : "Link to the query", text, button: "Copy the link", rows: 3 }],
    about: `The link holds ${contents}. Browsers send none of that to a server, but anyone who has the link can read it.${text.length > SAFE_LINK_LENGTH ? caution : ""}`,
    tooLarge: whole ? undefined : "Save it, and send the file along with the link.",
  };
}

/**
 * @param {Link} link
 * @returns {Promise<Offer>}
 */
async function embedOffer(link) {
  const graph =
    ownFiles(link) || link.graph?.earlier ? await writeLink({ graph: link.graph, options: {} }) : link.graph?.sample;
  const site = assetUrl("./");
  const element = elementSnippet(link, graph ?? GRAPH_FILE, site);
  const frame = frameSnippet(link, graph ?? site + GRAPH_FILE, site);
  const local = /^(localhost|127\.0\.0\.1|\[::1\])$/.test(new URL(site).hostname);
  return {
    fields: [
      { label: "For any web page", text: element, button: "Copy the element", rows: 7 },
      { label: "For a site that forbids scripts", text: frame, button: "Copy the iframe", rows: 3 },
    ],
    about: local
      ? "These point at your own computer. To publish them, copy the playground's files to your site, and use their address."
      : "Paste one into your page. The script tag is needed once, however many playgrounds the page has.",
    tooLarge: graph ? undefined : "Save it, and put it beside your page, or beside the playground for the iframe.",
  };
}

/**
 * @param {Workbench} bench
 * @param {string} title
 * @param {Link} link
 * @param {Offer} offer
 */
function present(bench, title, link, { fields, about, tooLarge }) {
  const select = (/** @type {Event} */ event) => /** @type {HTMLTextAreaElement} */ (event.target).select();
  const save = () =>
    saveGraph(link).catch((error) => {
      bench.dialogs.dom.close();
      bench.workspace.fail(error);
    });
  /** @type {(at: number, said: string) => void} */
  const show = (at, said) =>
    bench.dialogs.show(
      title,
      html`${
        tooLarge
          ? html`<div class="message"><p><strong>This graph is too large for a link.</strong> ${tooLarge}</p></div>
            <button @click=${save}>Save ${GRAPH_FILE}</button>`
          : nothing
      }
      ${fields.map(
        ({ label, text, button, rows }, i) => html`<div class="field">
          <label class="field">${label}<textarea readonly rows=${rows} .value=${text} @focus=${select}></textarea></label>
          <p><button class=${i ? "" : "primary"} @click=${() => copy(i)}>${button}</button>
            <span role="status">${i === at ? said : ""}</span></p>
        </div>`,
      )}
      <p class="muted">${about}</p>`,
    );
  /**
   * @param {number} at
   * @param {string} refused what to say if the browser does not allow it
   */
  async function copy(at, refused = "Select the text above, and copy it.") {
    let said = "Copied.";
    try {
      await navigator.clipboard.writeText(fields[at].text);
    } catch {
      said = refused;
    }
    if (bench.dialogs.dom.open) show(at, said);
  }
  show(0, "");
  // WebKit copies only straight from a click, so there this fails and the button still works.
  if (!tooLarge) copy(0, "");
}

/**
 * @param {Link} link
 * @param {string[]} keys the graph's property keys, since no pattern finds a value in every file format
 * @param {boolean} graphFits whether the graph's text is part of the link
 */
async function findSecrets(link, keys, graphFits) {
  const earlier = (link.graph?.earlier ?? []).map(({ script }, i) => textFile(`earlier run ${i + 1}`, script));
  const files = [
    textFile("the query", link.query ?? ""),
    ...(graphFits ? [...(ownFiles(link) ?? []), ...earlier] : []),
  ];
  // The workbench's own session would keep this waiting behind a long run.
  const session = new Session();
  const { found } = await session.call("secrets", { files }).finally(() => session.close());
  return [
    ...found.map(({ file, line, message }) => `Line ${line} of ${file}: ${message}`),
    ...keys.filter((key) => SECRET_KEY.test(key)).map((key) => `The graph has a property called "${key}".`),
  ];
}

/**
 * @param {Workbench} bench
 * @param {string[]} found
 * @param {() => void} proceed
 */
function warn({ dialogs }, found, proceed) {
  dialogs.show(
    "This may hold a secret",
    html`<ul>${found.map((finding) => html`<li>${finding}</li>`)}</ul>
      <p>Anyone who gets what you share can read all of it, comments included.</p>
      <p><button class="primary" @click=${() => dialogs.dom.close()}>Go back</button>
        <button @click=${proceed}>Share anyway</button></p>`,
  );
}

/**
 * @param {Workbench} bench
 * @param {"Share" | "Embed"} title
 */
export async function share(bench, title) {
  try {
    const link = linkTo(bench);
    const offer = await (title === "Share" ? linkOffer : embedOffer)(link);
    const found = await findSecrets(link, bench.workspace.summary?.keys ?? [], !offer.tooLarge);
    const proceed = () => present(bench, title, link, offer);
    if (found.length) warn(bench, found, proceed);
    else proceed();
  } catch (error) {
    bench.workspace.fail(error);
  }
}
