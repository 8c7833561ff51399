// The messages that cross into the engine, as wasm/session reads and writes them.
// Text positions are UTF-16 offsets. Bulks are decimal strings, since they outgrow a double.

/** A vertex ("v3") or an edge ("e7") by its handle in the loaded graph; "" is nowhere on the graph. */
export type Place = string;

export interface GraphFile {
  name: string;
  bytes: Uint8Array;
}

/** An error or a note. Line 0 means that it has no position. */
export interface Message {
  message: string;
  hint: string;
  from: number;
  to: number;
  line: number;
  column: number;
}

export interface Limits {
  seconds?: number;
  traversers?: number;
  results?: number;
  megabytes?: number;
  events?: number;
}

export interface Options {
  dialect: string;
  schedule: string;
  optimize: boolean;
  partitions: number;
  partitionBy: string;
  limits: Limits;
}

export interface Summary {
  vertices: number;
  edges: number;
  vertexLabels: string[];
  edgeLabels: string[];
  keys: string[];
}

export interface DrawnVertex {
  place: Place;
  id: string;
  label: string;
  caption: string;
  position: number[];
  partition: number;
  touched: boolean;
}
export interface DrawnEdge {
  place: Place;
  label: string;
  from: Place;
  to: Place;
}
/** `part` is "" for the whole graph, otherwise "touched" or "first". `touched` counts the vertices that the run reached. */
export interface Drawing {
  vertices: DrawnVertex[];
  edges: DrawnEdge[];
  part: string;
  touched: number;
}

export interface Loaded {
  error?: Message;
  notes: Message[];
  formats: string[];
  summary: Summary;
  drawing: Drawing;
}

/** A row of the pipeline. Rows are in reading order, and `role` names the child traversal that a row opens. */
export interface Step {
  text: string;
  kind: string;
  depth: number;
  role: string;
  from: number;
  to: number;
}
export interface Rewrite {
  strategy: string;
  before: string;
  after: string;
}
export interface Superstep {
  end: number;
  local: number;
  crossing: number;
  bulk: string;
}
export interface WhyEmpty {
  step: number;
  at: number;
  text: string;
  example: string;
  suggestions: string[];
}

export interface Run {
  /** The address of the server that ran it, if one did. */
  server?: string;
  error?: Message;
  overLimit: boolean;
  stopped: boolean;
  /** The script would have changed the graph, and the request was read-only. */
  declined: boolean;
  changed: boolean;
  notes: Message[];
  printed: string[];
  /** How the answer differs in the other dialect, or "". */
  otherDialect: string;
  ms: number;
  results: number;
  bulk: string;
  tabular: boolean;
  events: number;
  truncated: boolean;
  steps: Step[];
  rewrites: Rewrite[];
  supersteps: Superstep[];
  whyEmpty?: WhyEmpty;
  summary: Summary;
  drawing: Drawing;
}

/** A line of the results. `at` is the moment at which its result halted, or 0 if the trace does not hold it. */
export interface Row {
  index: number;
  result: number;
  depth: number;
  cells: string[];
  bulk: string;
  path: string;
  at: number;
  branch: boolean;
}
export interface Rows {
  total: number;
  columns: string[];
  rows: Row[];
}

/** `at` is the moment just after the event. */
export interface TraceEvent {
  at: number;
  kind: string;
  step: number;
  traverser: number;
  sentence: string;
}

/** Traversers that share a place, a value and a state. `value` is "" for those on the element itself. */
export interface Token {
  place: Place;
  value: string;
  state: string;
  bulk: string;
  sack: string;
  traverser: number;
  count: number;
}
export interface Move {
  from: Place;
  to: Place;
  via: Place;
  value: string;
  bulk: string;
  fate: string;
}
export interface Pair {
  key: string;
  value: string;
}
export interface Count {
  in: number;
  out: number;
  waiting: number;
  held: boolean;
}

export interface Traverser {
  id: number;
  location: string;
  step: string;
  path: Pair[];
  bulk: string;
  sack: string;
  loops: string;
  bindings: Pair[];
  state: string;
}

export interface Moment {
  at: number;
  event?: TraceEvent;
  /** What happened since the moment that the request came from, when that spans several events. */
  recap: string;
  current?: Traverser;
  tokens: Token[];
  moves: Move[];
  live: number;
  traversers: Traverser[];
  counts: Count[];
  sideEffects: Pair[];
  absent: Place[];
  captions: Pair[];
  /** For each visited vertex, the bulk that last stood on it. */
  trail: Pair[];
}

export interface Ancestry {
  traverser?: Traverser;
  events: TraceEvent[];
  skipped: number;
  route: Place[];
}
export interface Visit {
  traverser: number;
  at: number;
  bulk: string;
  fate: string;
}
export interface ElementInfo {
  title: string;
  label: string;
  exists: boolean;
  properties: Pair[];
  degree: number;
  visits: Visit[];
  visitors: number;
}

export interface StepDoc {
  name: string;
  kind: string;
  doc: string;
  signatures: string[];
}
export interface Vocabulary {
  steps: StepDoc[];
  tokens: string[];
  limits: Limits;
}

export interface Verdict {
  correct: boolean;
  misordered: boolean;
  missing: { text: string; bulk: string }[];
  extra: { text: string; bulk: string }[];
  moreMissing: number;
  moreExtra: number;
}

export interface Secret {
  file: string;
  message: string;
  line: number;
}

/** Each operation's arguments and reply. */
export interface Operations {
  load: [{ files: GraphFile[] }, Loaded];
  run: [Partial<Options> & { script: string; trace?: boolean; readOnly?: boolean }, Run];
  check: [{ script: string; dialect: string }, { error?: Message }];
  vocabulary: [object, Vocabulary];
  rows: [{ view: string; from: number; count: number; closed?: number[] }, Rows];
  events: [{ from: number; count: number }, { total: number; rows: TraceEvent[] }];
  moment: [{ at: number; from: number }, Moment];
  seek: [
    { from: number; by: string; back: boolean; times: number; breakpoints: number[] },
    { at: number; breakpoint: boolean },
  ];
  ancestry: [{ result?: number; traverser?: number; at: number }, Ancestry];
  element: [{ place: Place; at: number }, ElementInfo];
  expand: [{ place?: Place; route?: Place[] }, Drawing];
  export: [{ what: string; format: string }, { files: GraphFile[]; losses: string[] }];
  /** Compares the last run's results with those of `script` on the graph of `files`. */
  grade: [Partial<Options> & { script: string; ordered: boolean; files: GraphFile[] }, Verdict];
  secrets: [{ files: GraphFile[] }, { found: Secret[] }];
  close: [object, object];
  /** For programs. `files` holds a reply of gremlin batch: from open only after a failure. */
  open: [{ files: GraphFile[] }, Loaded & { files?: GraphFile[] }];
  query: [
    Partial<Options> & { script: string; variables: object; timeoutMs?: number; trace: boolean; readOnly?: boolean },
    Run & { files: GraphFile[] },
  ];
  serve: [{ body: string; work: number; megabytes: number }, { status: number; files: GraphFile[] }];
  /** For a run on a server. `files` holds a frame, or at the end the subgraph. */
  translate: [{ script: string }, { error?: Message; text: string; writes: boolean }];
  ask: [
    { text: string; source: string; seconds: number; user: string; password: string },
    { patienceMs: number; files: GraphFile[] },
  ];
  hear: [{ files: GraphFile[] } | { lost: string }, { run?: Run; subgraph?: Summary; files?: GraphFile[] }];
}

export interface Progress {
  phase: "download" | "run";
  done: number;
  total: number;
}
