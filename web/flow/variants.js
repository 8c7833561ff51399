// What the current query can be compared with.
import { SCHEDULES } from "../panels/pipeline.js";
import { DIALECTS } from "../panels/query.js";

/** @import { Workspace } from "../model/workspace.js" */
/** @import { Side } from "./side-by-side.js" */

/**
 * Returns pairs of the current run and another, each labelled by what tells them apart. The likeliest comes first.
 * @param {Workspace} workspace
 * @returns {[Side, Side][]}
 */
export function variantsOf({ query, history, options }) {
  const earlier = history.find((script) => script !== query);
  /** @type {(name: "dialect" | "schedule", labels: Record<string, string>, suffix: string) => [Side, Side][]} */
  const others = (name, labels, suffix) =>
    Object.keys(labels)
      .filter((choice) => choice !== options[name])
      .map((choice) => [
        { label: labels[options[name]] + suffix },
        { label: labels[choice] + suffix, options: { [name]: choice } },
      ]);
  const plan = (/** @type {boolean} */ optimize) => ({
    label: optimize ? "Optimized plan" : "Plan as written",
    options: { optimize },
  });
  return [
    ...(earlier
      ? [
          /** @type {[Side, Side]} */ ([
            { label: "This query" },
            { label: "The query that ran before", script: earlier },
          ]),
        ]
      : []),
    ...others("dialect", Object.fromEntries(DIALECTS), ""),
    [plan(Boolean(options.optimize)), plan(!options.optimize)],
    ...others("schedule", SCHEDULES, " schedule"),
  ];
}
