// The page as a user meets it. Every test fails on an uncaught error or a breach of the Content-Security-Policy.
import { existsSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { test as base, expect } from "@playwright/test";

export { expect };

export class Playground {
  constructor(page) {
    this.page = page;
    this.editor = page.getByRole("textbox", { name: "Query" });
    this.time = page.getByRole("slider", { name: "Time" });
    this.results = page.locator(".results .row .text");
    this.sentence = page.locator(".sentence");
    this.error = page.getByRole("alert");
    this.inspector = page.getByRole("region", { name: "Inspector" });
    this.pipeline = page.getByRole("region", { name: "Pipeline" });
    this.graphSize = page.locator(".graph-size");
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  vertex(id) {
    return this.page.locator(`.vertex[aria-label*=" v[${id}]"]`);
  }

  /** Waits for the engine to finish whatever it was asked, and for the page to show it. */
  async settled() {
    // The predicate must not be async: a promise would count as true at once.
    await this.page.waitForFunction(() => {
      const bench = document.querySelector("gremlin-workbench");
      const { busy, summary, problem, player } = bench.workspace ?? {};
      const drawn =
        !bench.isUpdatePending &&
        !bench.drawingWaits &&
        !bench.shadowRoot?.querySelector(".arranging") &&
        !bench.graphView?.camera.gliding;
      return (summary || problem) && !busy && (player.moment?.at ?? 0) === player.at && drawn;
    });
    await expect(this.page.locator(".results")).toHaveAttribute("aria-busy", "false");
  }

  async open(query, graph = "modern", more = "") {
    await this.visit(query ? `#graph=${graph}&q=${encodeURIComponent(query)}${more}` : "");
  }

  async visit(fragment) {
    await this.page.goto("about:blank");
    await this.page.goto(`./${fragment}`);
    await this.page.locator(".cm-editor").waitFor();
    await this.settled();
  }

  async type(query) {
    await this.editor.focus();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(query);
  }

  async run(query) {
    if (query) await this.type(query);
    await this.button("Run").click();
    await this.settled();
  }

  async goTo(moment) {
    await this.time.fill(String(moment));
    await this.settled();
  }

  /** Takes one step through time with a button, and waits for it. */
  async step(name = "Step forward") {
    const before = await this.time.inputValue();
    await this.button(name).click();
    await expect(this.time).not.toHaveValue(before);
    await this.settled();
  }

  async choose(menu, item) {
    await this.page.getByRole("button", { name: menu }).first().click();
    await this.page.locator(":popover-open").getByRole("button", { name: item }).first().click();
  }

  async download(item) {
    const downloading = this.page.waitForEvent("download");
    await this.choose("Export", item);
    return readFileSync(await (await downloading).path());
  }

  /** @param {{name: string, buffer: Buffer}[]} files */
  async drop(files) {
    const encoded = files.map(({ name, buffer }) => [name, buffer.toString("base64")]);
    const dataTransfer = await this.page.evaluateHandle((files) => {
      const transfer = new DataTransfer();
      for (const [name, text] of files)
        transfer.items.add(new File([Uint8Array.from(atob(text), (c) => c.charCodeAt(0))], name));
      return transfer;
    }, encoded);
    await this.page.locator(".canvas").dispatchEvent("drop", { dataTransfer });
    await this.page.locator(".message:is(.report, .error)").first().waitFor({ timeout: 60_000 });
    await this.settled();
  }
}

export const test = base.extend({
  playground: async ({ page }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on(
      "console",
      (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text().slice(0, 120)),
    );
    await use(new Playground(page));
    expect(faults).toEqual([]);
  },
});

/** Reads a file of ../shared. Without that folder the test is skipped, or fails under CI. */
export function sharedFile(path) {
  const file = fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));
  test.skip(!existsSync(file) && process.env.CI !== "true", `../shared/${path} is missing`);
  return { name: basename(file), buffer: readFileSync(file) };
}

export function airRoutes() {
  return [sharedFile("graphs/air-routes-edges.csv"), sharedFile("graphs/air-routes-nodes.csv")];
}

/** The three-state busy beaver of section 6.1 of Rodriguez's paper. */
export const BUSY_BEAVER = `g.V(1).sack("A").
 repeat(choose(values("symbol")).
  option("0", choose(sack()).
   option("A", property("symbol","1").out().sack("B")).
   option("B", property("symbol","1").in().sack("A")).
   option("C", property("symbol","1").in().sack("B"))).
  option("1", choose(sack()).
   option("A", property("symbol","1").in().sack("C")).
   option("B", property("symbol","1").out().sack("B")).
   option("C", property("symbol","1").out().sack("HALT")))).
 until(sack().is("HALT"))`;
