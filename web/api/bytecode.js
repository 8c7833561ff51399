// Writes the official client's bytecode as a script. Every datum becomes a variable, so nothing needs quoting.
// The client's own Translator would lose the types of numbers, and does not escape strings.
import gremlin from "gremlin";
import { encode } from "./values.js";

// The client's published types describe an older version, without the fields that are read here.
const { process: client, structure } = /** @type {any} */ (gremlin);
const Long = structure.toLong(0).constructor;

/** @typedef {{evaluationTimeout?: number, materializeProperties?: string}} RequestOptions */

export class ScriptWriter {
  /** @type {Record<string, unknown>} */
  variables = {};
  /** @type {RequestOptions} what g.with() asked for */
  options = {};
  #count = 0;
  #graphson = new structure.io.GraphSONWriter();

  /**
   * @param {any} bytecode
   * @param {string} start "g" or "__"
   * @returns {string}
   */
  traversal({ sourceInstructions, stepInstructions }, start) {
    const [name, cardinality, content] = sourceInstructions[0] ?? [];
    if (name === "CardinalityValueTraversal") return `Cardinality.${cardinality}(${this.#text(content)})`;
    const calls = [...sourceInstructions, ...stepInstructions].map(
      ([name, ...args]) => `.${name}(${this.#list(args)})`,
    );
    return start + calls.join("");
  }

  /**
   * Returns a value in a form that Engine.run() takes as a variable.
   * @param {any} value
   * @returns {unknown}
   */
  datum(value) {
    if (Array.isArray(value)) return value.map((item) => this.datum(item));
    if (value instanceof Set) return new Set([...value].map((item) => this.datum(item)));
    if (value instanceof Map)
      return new Map([...value].map(([key, content]) => [this.datum(key), this.datum(content)]));
    if (value?.constructor === Object) return this.datum(new Map(Object.entries(value)));
    if (typeof value === "bigint") return { "@type": "gx:BigInteger", "@value": String(value) };
    // The client's writer knows no properties.
    if (value instanceof structure.VertexProperty) {
      const content = { id: this.#graphson.adaptObject(value.id), label: value.label, value: this.#content(value) };
      return { "@type": "g:VertexProperty", "@value": content };
    }
    if (value instanceof structure.Property)
      return { "@type": "g:Property", "@value": { key: value.key, value: this.#content(value) } };
    const ownTypes = [Long, client.EnumValue, structure.Vertex, structure.Edge];
    return ownTypes.some((type) => value instanceof type) ? this.#graphson.adaptObject(value) : value;
  }

  /** @param {{value: unknown}} property */
  #content({ value }) {
    return encode(this.datum(value));
  }

  /** @param {unknown[]} values */
  #list(values) {
    return values.map((value) => this.#text(value)).join(",");
  }

  /**
   * @param {any} value
   * @returns {string}
   */
  #text(value) {
    if (value instanceof client.Traversal) return this.traversal(value.getBytecode(), "__");
    if (value instanceof client.Bytecode) return this.traversal(value, "__");
    if (value instanceof client.P || value instanceof client.TextP) return this.#predicate(value);
    if (value instanceof client.TraversalStrategy) return this.#strategy(value);
    if (value?.prototype instanceof client.TraversalStrategy) return value.name;
    if (typeof value === "function") return closure([value()].flat()[0]);
    if (Array.isArray(value)) return `[${this.#list(value)}]`;
    if (value?.constructor === Object) return this.#text(new Map(Object.entries(value)));
    if (value instanceof Map) {
      return `[${[...value].map(([key, content]) => `(${this.#text(key)}):${this.#text(content)}`).join(",") || ":"}]`;
    }
    const name = `bound${this.#count++}`;
    this.variables[name] = this.datum(value);
    return name;
  }

  /** @param {any} predicate */
  #predicate({ operator, value, other }) {
    if (operator === "and" || operator === "or") return `${this.#text(value)}.${operator}(${this.#text(other)})`;
    return `P.${operator}(${this.#list(other === undefined || other === null ? [value] : [value, other])})`;
  }

  /** @param {any} strategy */
  #strategy({ fqcn, configuration }) {
    const settings = new Map(Object.entries(configuration).filter(([, setting]) => setting !== undefined));
    if (fqcn.endsWith("OptionsStrategy")) Object.assign(this.options, configuration);
    return `new ${fqcn.split(".").at(-1)}(${settings.size ? this.#text(settings) : ""})`;
  }
}

/** @param {string} groovy a lambda's text, with or without its braces */
function closure(groovy) {
  return groovy.trim().startsWith("{") ? groovy : `{ ${groovy} }`;
}
