// The public types of <gremlin-playground>. docs/embedding.md describes its attributes.

/** A result as the Gremlin Console prints it. `bulk` says how many times it occurs, in decimal digits. */
export interface ResultRow {
  text: string;
  bulk: string;
}

/** `line` and `column` count from 1, and are 0 if the fault is not in the query. */
export interface Failure {
  message: string;
  hint: string;
  line: number;
  column: number;
}

export interface Check {
  correct: boolean;
  /** The first 100 rows of each kind. Both are empty if the fault lies elsewhere, as in the order. */
  missing: ResultRow[];
  extra: ResultRow[];
  /** For a `strict` exercise, a script that builds a small graph on which the answer is wrong. */
  counterexample?: string;
}

export interface Outcome {
  query: string;
  /** The first 1,000 rows. */
  results: ResultRow[];
  /** The number of all results, bulks included, in decimal digits. */
  total: string;
  error?: Failure;
  /** Set after a run of an exercise, other than the automatic one. */
  check?: Check;
}

export interface Moment {
  /** How many events have happened, from 0 to `length`. */
  at: number;
  length: number;
  /** What has just happened, in words. */
  sentence: string;
}

export interface GremlinPlaygroundEventMap {
  "gremlin-ready": CustomEvent<null>;
  "gremlin-change": CustomEvent<{ query: string }>;
  "gremlin-result": CustomEvent<Outcome>;
  "gremlin-error": CustomEvent<Failure>;
  "gremlin-check": CustomEvent<Check>;
  "gremlin-moment": CustomEvent<Moment>;
}

/** Each method but stop() loads the widget if it has not scrolled into view yet, and waits for it. */
export interface GremlinPlaygroundElement extends HTMLElement {
  /** The text in the editor. Setting it runs nothing. */
  query: string;
  /** Runs the query, or a new one. A query's failure is in the outcome, and does not reject. */
  run(query?: string): Promise<Outcome>;
  stop(): void;
  /** Returns to the author's graph and query. */
  reset(): Promise<void>;
  play(): Promise<void>;
  pause(): Promise<void>;
  /** Moves by a number of events: 1 by default, and backward if negative. */
  step(events?: number): Promise<void>;
  seek(moment: number): Promise<void>;
  /** The address of what is on show in the full playground. Rejects if it is too large for a link. */
  link(): Promise<string>;
}

declare global {
  interface HTMLElementTagNameMap {
    "gremlin-playground": GremlinPlaygroundElement;
  }
  interface GlobalEventHandlersEventMap extends GremlinPlaygroundEventMap {}
}
