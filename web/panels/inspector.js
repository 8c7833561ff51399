// The inspector: the selection or the current traverser, the list of events, the machine's state, and messages.
import { html, nothing } from "lit";
import { formatCount, plural } from "../text.js";
import { iconButton, pairList, segments } from "./controls.js";
import { tupleNote } from "./glossary.js";
import { LongList } from "./long-list.js";

/** @import { Ancestry, ElementInfo, Superstep, TraceEvent, Traverser } from "../engine/protocol.js" */
/** @import { Workbench } from "../workbench.js" */

const MOST_SUPERSTEPS = 200;

/** @param {Traverser} traverser */
function tuple({ location, step, path, bulk, sack, loops, bindings }) {
  const stops = path.map(({ key, value }) => html`<li>${value}${key ? html`<b>${key}</b>` : nothing}</li>`);
  /** @type {[string, string, unknown][]} */
  const parts = [
    ["μ", "location", location],
    ["ψ", "step", step],
    [
      "Δ",
      "path",
      path.length ? html`<ol class="stops">${stops}</ol>` : html`<span class="muted">not needed, so not kept</span>`,
    ],
    ["β", "bulk", formatCount(bulk)],
    ["ς", "sack", sack || html`<span class="muted">none</span>`],
    ["ι", "loops", loops || "0"],
  ];
  return html`<dl class="pairs tuple">${parts.map(([symbol, name, value]) => html`<dt><i>${symbol}</i> ${name}</dt><dd>${value}</dd>`)}</dl>
    ${tupleNote()}
    ${bindings.length ? html`<h3>Bindings</h3>${pairList(bindings)}` : nothing}`;
}

export class Inspector {
  tab = "selection";
  #bench;
  /** @type {LongList<{total: number, rows: TraceEvent[]}>} */
  #events;
  #revealed = -1;

  /** @param {Workbench} bench */
  constructor(bench) {
    this.#bench = bench;
    this.#events = new LongList(
      "Events",
      (from, count) => bench.workspace.session.call("events", { from, count }),
      ({ rows }) => rows.map((event) => this.#eventRow(event)),
    );
  }

  async sync() {
    const { run, player } = this.#bench.workspace;
    if (!this.#events.dom.isConnected) {
      this.#revealed = -1;
      return;
    }
    await this.#events.sync([run]);
    if (player.at !== this.#revealed) this.#events.reveal(Math.max(0, player.at - 1));
    this.#revealed = player.at;
  }

  render() {
    const { run } = this.#bench.workspace;
    const tabs = {
      selection: "Inspect",
      trace: "Trace",
      state: "State",
      ...(run?.supersteps.length ? { messages: "Messages" } : {}),
    };
    const tab = this.tab in tabs ? this.tab : "selection";
    const choose = (/** @type {string} */ chosen) => {
      this.tab = chosen;
      this.#bench.requestUpdate();
    };
    const body = () =>
      tab === "state" ? this.#state() : tab === "messages" ? this.#messages(run?.supersteps ?? []) : this.#selection();
    return html`<section class="card inspector" aria-label="Inspector">
      <div class="bar">${segments("Inspector view", tabs, tab, choose)}</div>
      ${tab === "trace" && run?.events ? this.#events.dom : html`<div class="scroll" tabindex="0" role="group" aria-label="Details">${body()}</div>`}
    </section>`;
  }

  /** @param {TraceEvent} event */
  #eventRow({ at, kind, sentence }) {
    const { player } = this.#bench.workspace;
    return html`<button class="row event ${at === player.at ? "selected" : ""} ${at > player.at ? "future" : ""}"
      @click=${() => player.showEvent(at)}><span class="number" data-kind=${kind}>${at}</span><span class="text">${sentence}</span></button>`;
  }

  /**
   * @param {string} title
   * @param {string} detail
   */
  #heading(title, detail) {
    const { workspace } = this.#bench;
    return html`<div class="subject">
      <h3>${title} <small>${detail}</small></h3>
      ${workspace.selection ? iconButton("close", "Clear the selection", () => workspace.dismiss({ selection: undefined }), { keys: "Escape" }) : nothing}
    </div>`;
  }

  #selection() {
    const { selection, player } = this.#bench.workspace;
    if (selection?.element && selection.place) return this.#element(selection.element);
    if (selection?.ancestry) return this.#ancestry(selection.ancestry);
    const current = player.moment?.current;
    if (!current)
      return html`<p class="placeholder">Select a result, a traverser, a vertex or an edge to see its story.</p>`;
    return html`${this.#heading(`Traverser ${current.id}`, current.state)}${tuple(current)}
      <button @click=${() => this.#bench.choose({ traverser: current.id })}>How did it get here?</button>`;
  }

  /** @param {Ancestry} ancestry */
  #ancestry({ traverser, events, skipped }) {
    if (!traverser)
      return html`${this.#heading("Result", "")}<p class="placeholder">The trace does not hold this result.</p>`;
    return html`${this.#heading(`Traverser ${traverser.id}`, traverser.state)}${tuple(traverser)}
      <h3>How it got here</h3>
      ${skipped ? html`<p class="muted">After ${plural(skipped, "earlier event")}:</p>` : nothing}
      <div class="ancestry">${events.map((event) => this.#eventRow(event))}</div>`;
  }

  /** @param {ElementInfo} element */
  #element({ title, label, exists, properties, visits, visitors }) {
    const { workspace } = this.#bench;
    const follow = async (/** @type {number} */ traverser, /** @type {number} */ at) => {
      await workspace.player.showEvent(at);
      this.#bench.choose({ traverser });
    };
    return html`${this.#heading(title, label)}
      ${exists ? pairList(properties) : html`<p class="placeholder">It does not exist at this moment.</p>`}
      ${workspace.run ? html`<h3>${visitors ? `Visited by ${plural(visitors, "traverser")}` : "No traverser came here"}</h3>` : nothing}
      <div class="visits">${visits.map(
        ({ traverser, at, fate }) => html`<button class="row event" @click=${() => follow(traverser, at)}
          ><span class="number">${at}</span><span class="text">${fate}</span></button>`,
      )}</div>
      ${visitors > visits.length ? html`<p class="muted">These are the first ${visits.length}.</p>` : nothing}`;
  }

  #state() {
    const { moment } = this.#bench.workspace.player;
    if (!moment) return html`<p class="placeholder">Run a query to see its traversers and side effects.</p>`;
    const { sideEffects, traversers, live } = moment;
    const row = (/** @type {Traverser} */ { id, location, state, step, bulk, sack, loops, bindings }) => {
      const facts = [
        bulk === "1" ? "" : `bulk ${formatCount(bulk)}`,
        sack && `sack ${sack}`,
        loops && `loops ${loops}`,
      ];
      const bound = bindings.map(({ key, value }) => `${key} = ${value}`);
      const where = state === "halted" ? state : `${state === "held" ? "held by" : "at"} ${step}`;
      return html`<button class="row event" @click=${() => this.#bench.choose({ traverser: id })}><i class="swatch ${state}"></i
        ><span class="text"><code>${location}</code> ${[where, ...facts, ...bound].filter(Boolean).join(" · ")}</span></button>`;
    };
    return html`${sideEffects.length ? html`<h3>Side effects</h3>${pairList(sideEffects)}` : nothing}
      <h3>${plural(live, "traverser")}</h3>
      <div class="traversers">${traversers.map(row)}</div>
      ${live > traversers.length ? html`<p class="muted">These are the newest ${traversers.length}.</p>` : nothing}`;
  }

  /** @param {Superstep[]} supersteps */
  #messages(supersteps) {
    const { player } = this.#bench.workspace;
    const total = (/** @type {"local" | "crossing"} */ kind) => supersteps.reduce((sum, step) => sum + step[kind], 0);
    const most = supersteps.reduce((max, { local, crossing }) => Math.max(max, local + crossing), 1);
    const unbulked = supersteps.reduce((sum, { bulk }) => sum + BigInt(bulk), 0n);
    const now = supersteps.findIndex(({ end }) => end >= player.at);
    const bar = (/** @type {string} */ kind, /** @type {number} */ n) =>
      html`<i class=${kind} .style=${`width: ${(100 * n) / most}%`}></i>`;
    return html`<p class="message-totals">${plural(total("local") + total("crossing"), "message")}: ${formatCount(total("local"))} local and
        ${formatCount(total("crossing"))} crossing between partitions. Without bulking there would be ${formatCount(String(unbulked))}.</p>
      <table class="supersteps">
        <thead><tr><th scope="col">superstep</th><th scope="col"><i class="swatch local"></i>local</th>
          <th scope="col"><i class="swatch crossing"></i>crossing</th><td></td></tr></thead>
        <tbody>${supersteps.slice(0, MOST_SUPERSTEPS).map(
          ({ end, local, crossing }, i) => html`<tr class=${i === now ? "current" : ""}>
            <th scope="row"><button class="link" aria-label="Go to superstep ${i + 1}" @click=${() => player.goTo(end)}>${i + 1}</button></th>
            <td>${formatCount(local)}</td><td>${formatCount(crossing)}</td>
            <td class="bars">${bar("local", local)}${bar("crossing", crossing)}</td>
          </tr>`,
        )}</tbody>
      </table>
      ${supersteps.length > MOST_SUPERSTEPS ? html`<p class="muted">These are the first ${MOST_SUPERSTEPS} of ${formatCount(supersteps.length)}.</p>` : nothing}`;
  }
}
