// The dialog that shows how tables were understood before they are loaded, and lets the user say otherwise.
import { html, nothing } from "lit";
import { graphSize } from "../panels/messages.js";
import { adoptStyles } from "../styles/adopt.js";
import { partView } from "./part.js";
import styles from "./preview.css";
import { Roles, withRoles } from "./roles.js";

/** @import { GraphFile, Outlook, Part } from "../engine/protocol.js" */
/** @import { Workbench } from "../workbench.js" */

class Preview {
  #bench;
  #files;
  #outlook;
  /** @type {Map<number, Roles>} what the user has stated, by part. The other parts are guessed anew around it. */
  #stated = new Map();
  /** @type {Promise<void> | undefined} the latest request to the engine, until it is answered */
  #asking;

  /**
   * @param {Workbench} bench
   * @param {GraphFile[]} files
   * @param {Outlook} outlook
   */
  constructor(bench, files, outlook) {
    this.#bench = bench;
    this.#files = files;
    this.#outlook = outlook;
    for (const [index, part] of outlook.parts.entries()) {
      if (files[part.file].roles) this.#stated.set(index, Roles.parse(part.roles));
    }
  }

  show() {
    const { parts, error, examples, notes, warnings } = this.#outlook;
    const remarks = notes.filter((note) => !warnings.includes(note));
    const list = (/** @type {string[]} */ lines) => html`<ul>${lines.map((line) => html`<li>${line}</li>`)}</ul>`;
    this.#bench.dialogs.show(
      "Check how this is read",
      html`<div class="preview" aria-busy=${Boolean(this.#asking)}>
        <div class="parts">
          ${parts.map((part, index) => partView(part, this.#rolesOf(part, index), !error, (roles) => this.#state(index, roles)))}
          ${remarks.length ? html`<details><summary>What was guessed</summary>${list(remarks)}</details>` : nothing}
        </div>
        ${error ? html`<div class="message error" role="alert"><div><p>${error.message}</p><p class="hint">${error.hint}</p></div></div>` : nothing}
        ${warnings.length ? html`<div class="warnings" role="status" aria-label="Warnings">${list(warnings)}</div>` : nothing}
        <div class="outcome">
          <p role="status">${error ? nothing : html`<strong>${graphSize(this.#outlook)}</strong>${examples.map((text) => html`<code>${text}</code>`)}`}</p>
          <button @click=${() => this.#bench.dialogs.dom.close()}>Cancel</button>
          <button class="primary" autofocus ?disabled=${Boolean(error)} @click=${() => this.#load()}>Load</button>
        </div>
      </div>`,
    );
  }

  /**
   * The engine states every role. Until it has, or if it refused, the user's own choice stays on show.
   * @param {Part} part
   * @param {number} index
   */
  #rolesOf(part, index) {
    const stated = this.#stated.get(index);
    return stated && (this.#asking || this.#outlook.error)
      ? Roles.parse(`${stated}, ${part.roles}`)
      : Roles.parse(part.roles);
  }

  /**
   * @param {number} index
   * @param {Roles} roles
   */
  #state(index, roles) {
    this.#stated.set(index, roles);
    const { parts } = this.#outlook;
    const files = withRoles(this.#files, parts, (_, at) => this.#stated.get(at));
    const asking = this.#bench.workspace.session
      .call("preview", { files })
      .catch((error) => ({
        ...this.#outlook,
        error: { message: String(error.message), hint: "", from: 0, to: 0, line: 0, column: 0 },
      }))
      .then((outlook) => {
        if (asking !== this.#asking) return;
        // A table that the roles make unreadable comes back without its rows.
        const shown = parts.map((old, at) =>
          outlook.error && !outlook.parts[at]?.rows.length ? old : (outlook.parts[at] ?? old),
        );
        this.#outlook = { ...outlook, parts: shown };
        this.#asking = undefined;
        if (this.#isOpen) this.show();
      });
    this.#asking = asking;
    this.show();
  }

  get #isOpen() {
    const { dom } = this.#bench.dialogs;
    return dom.open && dom.querySelector(".preview") !== null;
  }

  /** The files keep every role that was on show, so that a link or a reload guesses nothing. */
  async #load() {
    await this.#asking;
    if (this.#outlook.error || !this.#isOpen) return;
    const files = withRoles(this.#files, this.#outlook.parts, (part) => part.roles);
    this.#bench.dialogs.dom.close();
    await this.#bench.openGraph(async () => ({ files }));
  }
}

/**
 * @param {Workbench} bench
 * @param {GraphFile[]} files
 * @param {Outlook} outlook the engine's, for these files
 */
export function showPreview(bench, files, outlook) {
  adoptStyles(/** @type {ShadowRoot} */ (bench.renderRoot), styles);
  new Preview(bench, files, outlook).show();
}
