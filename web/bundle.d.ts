// What scripts/bundle.js supplies to the page's modules.

/** The engine's and the worker's file names, relative to the root of dist/. */
declare const BUILD: { engine: string; engineBytes: number; worker: string };

/** The engine's address, relative to the modules in dist/api/. */
declare const ENGINE_PATH: string;

/** The engine as Cloudflare compiles it. */
declare module "engine:module" {
  const engine: WebAssembly.Module;
  export default engine;
}

declare module "*.css" {
  const text: string;
  export default text;
}

/** Go's own loader for WebAssembly, which defines the global Go. */
declare module "go:wasm_exec";

declare class Go {
  importObject: WebAssembly.Imports;
  mem: DataView;
  _scheduledTimeouts: Map<number, ReturnType<typeof setTimeout>>;
  run(instance: WebAssembly.Instance): Promise<void>;
}
