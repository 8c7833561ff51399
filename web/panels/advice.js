// Advice under the editor, and "Why not?" at the foot of the results.
import { html, nothing } from "lit";
import { assetUrl } from "../engine/assets.js";
import { iconButton } from "./controls.js";

/** @import { Remark, Repair, Finding } from "../engine/protocol.js" */
/** @import { Inquiry } from "../model/advisor.js" */
/** @import { Workbench } from "../workbench.js" */

/**
 * A repair is a whole script, so it may only replace the text that it was made from.
 * @param {Workbench} bench
 * @param {Repair[]} repairs
 */
function repairList(bench, repairs) {
  const { advisor, fresh, ranQuery } = bench.workspace;
  const compare = (/** @type {Repair} */ { title, script }) =>
    bench.views.compare({ label: "As written", script: ranQuery }, { label: title, script });
  const entry = (/** @type {Repair} */ repair) => html`<li>
    <button class="link repair" ?disabled=${!fresh || bench.readOnly} @click=${() => advisor.apply(repair)}>${repair.title}</button>
    <span class="effect">${repair.effect}</span>
    <button class="link compare" aria-label="Compare: ${repair.title}" @click=${() => compare(repair)}>Compare</button>
  </li>`;
  return repairs.length ? html`<ul class="repairs">${repairs.map(entry)}</ul>` : nothing;
}

/** @param {Workbench} bench */
export function adviceMessages(bench) {
  const { advisor, fresh } = bench.workspace;
  const entry = (/** @type {Remark} */ remark) => html`<div class="message advice"><div>
    <p><button class="link" ?disabled=${!fresh} @click=${() => bench.editor.reveal(remark)}>Line ${remark.line}</button>:
      ${remark.message}
      <a href=${assetUrl(`course/${remark.lesson}.html`)} target="_blank" rel="noopener">Lesson</a></p>
    ${repairList(bench, remark.fixes)}
  </div></div>`;
  return advisor.advice.map(entry);
}

export class WhyNot {
  #bench;
  #text = "";
  /** Which load of a graph the question was opened on. It lapses with that graph. */
  #askedOn = 0;

  /** @param {Workbench} bench */
  constructor(bench) {
    this.#bench = bench;
    bench.graphView.actions.push({
      label: "Why not?",
      offered: () => bench.workspace.advisor.askable && bench.shows("results"),
      run: ({ place, caption, id }) => this.#ask({ place }, caption || id),
    });
  }

  get #open() {
    return this.#askedOn === this.#bench.workspace.loads;
  }

  /** Whether it explains an empty result, in place of the plain notice. */
  get explains() {
    return Boolean(this.#bench.workspace.advisor.inquiry?.verdict);
  }

  render() {
    const { askable, inquiry } = this.#bench.workspace.advisor;
    if (!askable) return nothing;
    return html`<div class="why-not ${inquiry ? "answered" : ""}">
      <div class="verdict" aria-live="polite">${inquiry?.verdict ? this.#answer(inquiry, inquiry.verdict) : nothing}</div>
      ${this.#open ? this.#form() : html`<button class="link opener" @click=${() => this.#toggle()}>Missing a result?</button>`}
    </div>`;
  }

  #form() {
    const submit = (/** @type {Event} */ event) => {
      event.preventDefault();
      if (this.#text.trim()) this.#ask({ text: this.#text.trim() }, this.#text);
    };
    const typed = (/** @type {Event} */ event) => (this.#text = /** @type {HTMLInputElement} */ (event.target).value);
    return html`<div class="asking"><form @submit=${submit}>
      <input aria-label="The result that you expected" placeholder="A name or value that you expected" autocapitalize="off"
        spellcheck="false" .value=${this.#text} @input=${typed}>
      <button>Why not?</button></form>
      ${iconButton("close", "Close the question", () => this.#toggle())}
    </div>`;
  }

  async #toggle() {
    this.#askedOn = this.#open ? 0 : this.#bench.workspace.loads;
    this.#text = "";
    if (!this.#open) this.#bench.workspace.advisor.dismiss();
    this.#bench.requestUpdate();
    await this.#bench.updateComplete;
    /** @type {HTMLElement | null} */ (this.#bench.renderRoot.querySelector(".why-not :is(input, .opener)"))?.focus();
  }

  /**
   * @param {Inquiry["missing"]} missing
   * @param {string} text
   */
  async #ask(missing, text) {
    const { advisor } = this.#bench.workspace;
    this.#askedOn = this.#bench.workspace.loads;
    this.#text = text;
    await advisor.ask(missing);
    const { inquiry } = advisor;
    if (inquiry?.missing === missing && inquiry.verdict) this.#point(inquiry.verdict);
  }

  /** @param {Finding} verdict */
  async #point({ places }) {
    if (places.length && this.#bench.shows("graph")) await this.#bench.graphView.point(places);
  }

  /** @param {Finding} verdict */
  async #show(verdict) {
    const bench = this.#bench;
    const { workspace } = bench;
    await this.#point(verdict);
    if (!verdict.moment) {
      if (workspace.fresh && bench.shows("editor")) bench.editor.reveal(verdict);
      return;
    }
    await workspace.player.goTo(verdict.moment);
    await bench.showInFlow(verdict.moment);
    bench.renderRoot.querySelector(".flow")?.scrollIntoView({ block: "nearest" });
    // That selects the lost traverser. The picture goes on marking the edge that it never walked, too.
    if (workspace.selection && verdict.places.length) workspace.selection.places = verdict.places;
    bench.requestUpdate();
  }

  /**
   * @param {Inquiry} inquiry
   * @param {Finding} verdict
   */
  #answer({ repairs, searching }, verdict) {
    const bench = this.#bench;
    const search = html`<button class="link" @click=${() => bench.workspace.advisor.search()}>Look for repairs</button>`;
    const none = verdict.unfinished ? "The search ended before it found a repair." : "No small change brings it in.";
    return html`<p>${verdict.message}
        ${verdict.line ? html`<button class="link" @click=${() => this.#show(verdict)}>Show me</button>` : nothing}
        ${repairs || searching || verdict.present ? nothing : search}</p>
      ${searching && !verdict.present ? html`<p class="muted">Looking for repairs…</p>` : nothing}
      ${repairs?.length ? repairList(bench, repairs) : repairs ? html`<p class="muted">${none}</p>` : nothing}`;
  }
}
