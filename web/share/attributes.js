import { attributeOfLooks } from "../model/looks.js";

/** @import { Link } from "../page/link.js" */

const OPTION_ATTRIBUTES = {
  dialect: "dialect",
  schedule: "schedule",
  optimize: "optimize",
  partitions: "partitions",
  partitionBy: "partition-by",
};

/**
 * @param {Link} link
 * @param {string} graph a sample's name, a packed fragment or a file's address
 * @returns {[string, string][]} the element's attributes; a flag's value is ""
 */
export function attributesOf({ options, moment, debugging, view }, graph) {
  const given = new Map(Object.entries(options));
  const values = [
    ["graph", graph],
    ...Object.entries(OPTION_ATTRIBUTES).map(([option, attribute]) => [attribute, given.get(option)]),
    ["captions", attributeOfLooks(options.looks ?? [], "caption")],
    ["colours", attributeOfLooks(options.looks ?? [], "colour")],
    ["moment", moment],
    ["debug", debugging],
    ["panels", view && "editor results graph flow player debugger"],
  ];
  return values.filter(([, v]) => v || v === 0).map(([name, v]) => [String(name), v === true ? "" : String(v)]);
}
