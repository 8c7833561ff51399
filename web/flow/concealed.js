// The flow of an exercise's solution, before the learner has asked to see its text.

/** @import { Flow } from "../engine/protocol.js" */

/**
 * Keeps the objects and their lines. Steps get numbers, and notes and reasons go, since they quote the query.
 * @param {Flow} flow
 * @returns {Flow}
 */
export function concealed(flow) {
  const steps = [...new Set(flow.columns.map(({ step }) => step))];
  const columns = flow.columns.map((column) => ({
    ...column,
    title: `step ${steps.indexOf(column.step) + 1}`,
    rows: column.rows.map((row) => ({ ...row, note: "" })),
    losses: column.losses.map((loss) => ({ ...loss, reason: "" })),
    remarks: [],
    children: [],
    opens: false,
    loops: false,
  }));
  return { ...flow, columns };
}
