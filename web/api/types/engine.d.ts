/**
 * A sample's name, such as "modern", or a file's text, or a file, which may be an archive or a workbook.
 * The format is told from the content. `roles` says how to read a table, as in "source=Payer, target=Payee".
 */
export type GraphInput = string | { name: string; content: string | Uint8Array; roles?: string };

/** An element comes with its properties. Passed back as a variable, it stands for itself. */
export interface Vertex {
  type: "vertex";
  id: Value;
  label: string;
  properties: Property[];
}
export interface Edge {
  type: "edge";
  id: Value;
  label: string;
  outV: Value;
  inV: Value;
  properties: Property[];
}
/** Only a vertex's property has an id, and properties of its own. */
export interface Property {
  type: "property";
  id?: Value;
  key: string;
  value: Value;
  properties: Property[];
}
export interface Path {
  type: "path";
  objects: Value[];
  labels: string[][];
}
export interface Subgraph {
  type: "graph";
  vertices: Vertex[];
  edges: Edge[];
}

/**
 * A whole number is a bigint only if a number could not hold it. A BigDecimal, a UUID and a token, such as "T.id",
 * are strings. A tree is a Map of Maps.
 */
export type Value =
  | null
  | boolean
  | number
  | bigint
  | string
  | Date
  | Value[]
  | Set<Value>
  | Map<Value, Value>
  | Vertex
  | Edge
  | Property
  | Path
  | Subgraph;

export interface RunOptions {
  /** Set before the first statement. A plain object is a map, unless it is GraphSON 3 with a "@type". */
  variables?: Record<string, unknown>;
  dialect?: "3.8" | "3.7" | "2015";
  schedule?: "hybrid" | "depth" | "breadth" | "computer";
  /** Whether strategies rewrite the plan. By default they do in run(), and do not in trace(). */
  optimize?: boolean;
  /** 10,000 by default. */
  timeoutMs?: number;
  /** Undoes the script's changes even if it succeeds. */
  dryRun?: boolean;
  /**
   * Runs as at a console: the script has the variables, functions and words that earlier runs with this option left,
   * and leaves its own, until the next load(). A run that fails, or is a dry run, leaves them as they were.
   */
  session?: boolean;
  /** Stops the run. The promise then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface Result {
  value: Value;
  /** The same value with its exact Gremlin types. A number that JSON would round is a string. */
  graphson: unknown;
  /** How many traversers the result stands for. */
  bulk: number | bigint;
}

export interface Reply {
  results: Result[];
  /** The values, each as often as its bulk says. It throws a RangeError beyond 16 million. */
  toList(): Value[];
  /** What was skipped, or read in a newer form. */
  notes: string[];
  printed: string[];
  ms: number;
  /** With `session`: what each statement gave, in order, up to 200. */
  outputs?: Output[];
  /** With `session`: the variables that there now are, each with a short text for people to read. */
  variables?: { name: string; text: string }[];
}

export interface Output extends Pick<Reply, "results" | "toList" | "printed"> {
  /** The statement's range in the script. */
  from: number;
  to: number;
}

export interface TraceStep {
  text: string;
  /** How many child traversals deep the step is. */
  depth: number;
  /** Its range in the script. */
  from: number;
  to: number;
}
export interface TraceEvent {
  /** Such as "started", "moved", "filtered" or "halted". Later releases may add kinds. */
  kind: string;
  /** An index into steps, or -1. */
  step: number;
  traverser: number;
  /** What happened, for people to read. Its wording may change. */
  sentence: string;
}
export interface Trace extends Reply {
  steps: TraceStep[];
  events: TraceEvent[];
  /** Whether the run went on after the first 100,000 events. */
  truncated: boolean;
}

/** A sentence about a part of a script. Its wording may change. All four numbers are 0 if it is about no one part. */
export interface Remark {
  message: string;
  /** From 1. */
  line: number;
  column: number;
  from: number;
  to: number;
}
/** A changed script that has been run and seen to help. */
export interface Repair {
  script: string;
  /** What was changed, and what that does to the answer. */
  title: string;
  effect: string;
}
export interface Advice extends Remark {
  /** Such as "unknown key". Later releases may add kinds. */
  kind: string;
  /** The name of the lesson of the course that explains it. */
  lesson: string;
  fixes: Repair[];
}
export interface Verdict extends Remark {
  /** Whether it is not missing at all. */
  present: boolean;
  /** Up to three, best first. */
  repairs: Repair[];
  /** Whether the search ran out of time. */
  unfinished: boolean;
}

/** One graph. Calls take turns, in the order in which they were made. */
export interface Engine {
  /**
   * Replaces the graph by the one that the inputs describe together. After an error it is as it was.
   * `notes` say what was guessed, and `warnings` are those of them that suggest another graph was meant.
   */
  load(...graph: GraphInput[]): Promise<{ vertices: number; edges: number; notes: string[]; warnings: string[] }>;
  /** Runs a script, and gives the results of its last statement. After an error the graph is as it was. */
  run(script: string, options?: RunOptions): Promise<Reply>;
  /** Is run(), with what happened to each traverser of the last traversal. */
  trace(script: string, options?: RunOptions): Promise<Trace>;
  /** Finds the likely mistakes in a script. It never changes the graph. */
  advise(script: string, options?: RunOptions): Promise<Advice[]>;
  /** Says why a result, as the console prints it, is missing, or else why there is none. It never changes the graph. */
  whyNot(script: string, expected?: string | number | bigint, options?: RunOptions): Promise<Verdict>;
  /** Frees the graph. */
  close(): Promise<void>;
}

/** A fault in a script or a graph file, or a limit that was passed. */
export declare class GremlinError extends Error {
  private constructor();
  /** From 1. */
  line?: number;
  column?: number;
  hint?: string;
  file?: string;
  /** The budget that ran out, such as "time". */
  limit?: string;
  /** Set if the query ended itself with fail(). */
  deliberate?: true;
}

/** Returns an engine with this graph, or an empty one. All engines share one copy of the WebAssembly. */
export declare function createEngine(...graph: GraphInput[]): Promise<Engine>;
