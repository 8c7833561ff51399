// The dialog that compares two runs.
import { dropdown } from "../panels/controls.js";
import { SideBySide } from "./side-by-side.js";
import { variantsOf } from "./variants.js";

/** @import { Workbench } from "../workbench.js" */
/** @import { Side } from "./side-by-side.js" */

/**
 * Without sides, the user chooses what to compare the current run with.
 * @param {Workbench} bench
 * @param {Side} [left]
 * @param {Side} [right]
 */
export async function showComparison(bench, left, right) {
  /** @param {Side[]} sides */
  const show = async (sides) => {
    const view = new SideBySide(bench, sides);
    if (!(await view.run())) return false;
    bench.dialogs.show("Compare two runs", view.dom);
    view.show();
    return true;
  };
  if (left && right) return show([left, right]);
  const variants = variantsOf(bench.workspace);
  const choices = variants.map(([, { label }], i) => [String(i), label]);
  /** @param {string} chosen */
  const choose = (chosen) => {
    const [own, other] = variants[Number(chosen)];
    const heading = dropdown("Compare with", choices, chosen, async (next) => {
      if (await choose(next)) bench.dialogs.dom.querySelector("select")?.focus();
    });
    return show([own, { ...other, heading }]);
  };
  return choose("0");
}
