// The form for a label and properties, with the statement that it stands for.
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { iconButton } from "../panels/controls.js";

/** @import { EditArgs, Property } from "../engine/protocol.js" */
/** @import { Workbench } from "../workbench.js" */

/** @param {Event} event */
const textOf = (event) => /** @type {HTMLInputElement} */ (event.target).value;

/** @type {(id: string, choices: string[]) => unknown} */
const suggestions = (id, choices) =>
  html`<datalist id=${id}>${choices.map((text) => html`<option value=${text}></option>`)}</datalist>`;

export class EditForm {
  #bench;
  #title;
  #change;
  #labels;
  #apply;
  #script = "";
  #trouble = "";
  #applying = false;
  /** @type {Promise<unknown>} settles when the statement has caught up with the form */
  #wording = Promise.resolve();

  /**
   * @param {Workbench} bench
   * @param {string} title
   * @param {Partial<EditArgs> & Pick<EditArgs, "fields">} change
   * @param {string[] | undefined} labels to suggest, if the change has a label
   * @param {(script: string) => Promise<string>} apply says what went wrong, if anything did
   */
  constructor(bench, title, change, labels, apply) {
    this.#bench = bench;
    this.#title = title;
    this.#change = change;
    this.#labels = labels;
    this.#apply = apply;
  }

  open() {
    this.#changed();
    /** @type {HTMLInputElement | null} */ (this.#bench.dialogs.dom.querySelector("input"))?.select();
  }

  #changed() {
    const { fields } = this.#change;
    // There is always a blank row, for one more property.
    if (fields.at(-1)?.key !== "") fields.push({ key: "", text: "", was: 0 });
    this.#trouble = "";
    this.#render();
    const request = { ...this.#change, fields: fields.filter(({ key }) => key) };
    this.#wording = this.#bench.workspace.session
      .call("statement", request)
      .then(
        ({ script }) => [script, ""],
        (error) => ["", error.message],
      )
      .then((reply) => {
        [this.#script, this.#trouble] = reply;
        if (this.#isOpen) this.#render();
      });
  }

  get #isOpen() {
    const { dom } = this.#bench.dialogs;
    return dom.open && dom.ariaLabel === this.#title;
  }

  /** @param {SubmitEvent} event */
  async #submit(event) {
    event.preventDefault();
    if (this.#applying) return;
    this.#applying = true;
    await this.#wording;
    const keyless = this.#change.fields.find(({ key, text }) => text && !key);
    if (keyless) this.#trouble = `The value ${keyless.text} needs a key.`;
    else if (this.#script) this.#trouble = await this.#apply(this.#script);
    this.#applying = false;
    if (this.#trouble) this.#render();
    else this.#bench.dialogs.dom.close();
  }

  /** @param {Property} field */
  #row(field) {
    const { fields } = this.#change;
    /** @param {"key" | "text"} part */
    const typed = (part) => (/** @type {Event} */ event) => {
      field[part] = textOf(event);
      this.#changed();
    };
    const remove = () => {
      fields.splice(fields.indexOf(field), 1);
      this.#changed();
    };
    return html`<input aria-label="Key" placeholder="key" list="edit-keys"
        .value=${live(field.key)} @input=${typed("key")} />
      <input aria-label=${field.key ? `Value of ${field.key}` : "Value"} placeholder="value" .value=${live(field.text)} @input=${typed("text")} />
      ${field.key ? iconButton("close", `Remove ${field.key}`, remove) : html`<span></span>`}`;
  }

  #render() {
    const change = this.#change;
    const relabel = (/** @type {Event} */ event) => {
      change.label = textOf(event);
      this.#changed();
    };
    // The rows' buttons must not submit, so the form holds only its own button, and Enter is passed on to it.
    const submitOnEnter = (/** @type {KeyboardEvent} */ event) => {
      if (event.key !== "Enter" || event.isComposing || !(event.target instanceof HTMLInputElement)) return;
      event.preventDefault();
      this.#bench.dialogs.dom.querySelector("form")?.requestSubmit();
    };
    const label = html`<label class="field">Label<input list="edit-labels" .value=${live(change.label ?? "")} @input=${relabel} /></label>`;
    this.#bench.dialogs.show(
      this.#title,
      html`<div class="edit-form" @keydown=${submitOnEnter}>
        ${this.#labels ? label : nothing}
        <div class="field edit-fields" role="group" aria-label="Properties">${change.fields.map((field) => this.#row(field))}</div>
        ${suggestions("edit-labels", this.#labels ?? [])}${suggestions("edit-keys", this.#bench.workspace.summary?.keys ?? [])}
        <small>29, 0.5 and true are a number and a Boolean. In quotes, they are text.</small>
        <output class="statement" aria-label="Statement">${this.#script || "Nothing has changed."}</output>
        ${this.#trouble ? html`<p class="message error" role="alert">${this.#trouble}</p>` : nothing}
        <form @submit=${(/** @type {SubmitEvent} */ event) => this.#submit(event)}><button class="primary">Run it</button></form>
      </div>`,
    );
  }
}
