// The workbench as it sits in a column of text.
import { unsafeCSS } from "lit";
import { Workbench } from "../workbench.js";
import styles from "./bench.css";

export class EmbeddedBench extends Workbench {
  static styles = /** @type {any} */ ([Workbench.styles, unsafeCSS(styles)]);

  /** What the Run button and its keys do, which the widget decides. */
  onRun = async () => false;

  run() {
    return this.onRun();
  }
}

if (!customElements.get("gremlin-embedded-bench")) customElements.define("gremlin-embedded-bench", EmbeddedBench);
