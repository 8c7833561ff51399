// "Run on a server". Submitting this form is the only thing that opens a connection.
import { html, nothing } from "lit";
import { graphSize } from "../panels/messages.js";
import { askServer } from "./socket.js";

/** @import { Workbench } from "../workbench.js" */
/** @import { Answer } from "./socket.js" */
/** @typedef {import("../engine/protocol.js").Operations["translate"][1]["request"]} Request */

/** What was last entered, apart from the password. It lasts until the page is closed, and is saved nowhere. */
const remembered = { address: "ws://localhost:8182/gremlin", source: "g", seconds: "30", user: "" };

/** @param {Workbench} bench */
export async function offerServer(bench) {
  const { session, query: script, options } = bench.workspace;
  const { error, request } = await session.call("translate", { script, dialect: options.dialect });
  if (error) {
    const position = error.line ? `Line ${error.line}, column ${error.column}: ` : "";
    return bench.dialogs.show(
      "This query cannot be sent",
      html`<p role="alert">${position}${error.message}</p><p class="muted">${error.hint}</p>`,
    );
  }
  const submit = (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    const fields = new FormData(/** @type {HTMLFormElement} */ (event.target));
    for (const name of Object.keys(remembered)) Reflect.set(remembered, name, String(fields.get(name)).trim());
    bench.dialogs.dom.close();
    send(bench, request, String(fields.get("password")));
  };
  bench.dialogs.show("Run on a server", form(request, options.dialect, submit));
  // The password and the confirmation are good for one query, however the dialog ends.
  const shown = bench.dialogs.dom.querySelector("form");
  bench.dialogs.dom.addEventListener("close", () => shown?.reset(), { once: true });
  shown?.querySelector("input")?.focus();
}

/**
 * @param {Request} request
 * @param {string} dialect
 * @param {(event: SubmitEvent) => void} submit
 */
function form({ text, writes, groovy, subgraph }, dialect, submit) {
  const language = `Gremlin ${dialect === "3.7" ? "3.7" : "3.8"}${groovy ? " in Groovy" : ""}`;
  const { address, source, seconds, user } = remembered;
  return html`<form autocomplete="off" @submit=${submit}>
    <label class="field">This is sent, as ${language}<textarea readonly rows="3" .value=${text}></textarea></label>
    ${subgraph ? html`<p class="muted">The subgraph is fetched as its elements, and put together here.</p>` : nothing}
    ${dialect === "3.7" ? nothing : html`<p class="muted">For JanusGraph 1.x, first choose the dialect 3.7.</p>`}
    <label class="field">Address of a Gremlin Server or JanusGraph
      <input name="address" required inputmode="url" spellcheck="false" pattern="\\s*wss?://[^@#\\s]+\\s*"
        title="A ws:// or wss:// address, without credentials" value=${address} /></label>
    <div class="fields">
      <label class="field">Traversal source<input name="source" required spellcheck="false" value=${source} /></label>
      <label class="field">Time limit, in seconds<input name="seconds" type="number" required min="1" max="86400" value=${seconds} /></label>
      <label class="field">User, if it asks<input name="user" spellcheck="false" autocomplete="off" value=${user} /></label>
      <label class="field">Password<input name="password" type="password" autocomplete="off" /></label>
    </div>
    <p class="muted">The password goes to this server alone, and is never kept. Only wss:// encrypts it.</p>
    ${
      writes
        ? html`<label class="message error"><input type="checkbox" required />
          <span>Let this query change the server's graph. Undo cannot bring it back.</span></label>`
        : nothing
    }
    <button class="primary">Connect and run</button>
  </form>`;
}

/**
 * @param {Workbench} bench
 * @param {Request} request
 * @param {string} password
 */
function send(bench, request, password) {
  const { workspace } = bench;
  const { address, source, seconds, user } = remembered;
  workspace.executeOnServer(async (signal) => {
    const answer = await askServer(
      workspace.session,
      address,
      { request, source, seconds: Number(seconds), user, password },
      signal,
    );
    offerSubgraph(bench, answer);
    return answer.run;
  });
}

/**
 * @param {Workbench} bench
 * @param {Answer} answer
 */
function offerSubgraph(bench, { subgraph, files }) {
  if (!subgraph) return;
  const open = async () => {
    bench.dialogs.dom.close();
    const graph = { files: [{ name: "subgraph.json", bytes: files[0].bytes }] };
    if (await bench.workspace.loader.load(graph, { report: true })) await bench.workspace.execute({ readOnly: true });
  };
  bench.dialogs.show(
    "The server sent a subgraph",
    html`<p>It has ${graphSize(subgraph)}. Open it here to step through queries on it. Undo brings back the present graph.</p>
      <button class="primary" @click=${open}>Open it in the playground</button>`,
  );
}
