import type { driver, process } from "gremlin";
import type { Engine } from "./engine.js";

/** Stands in for the official client's DriverRemoteConnection. Closing it leaves the engine open. */
export declare class EngineConnection extends driver.RemoteConnection {
  constructor(engine: Engine);
  readonly isOpen: boolean;
  /** With no socket, "close" is the only event that fires. */
  addListener(event: string, listener: (...args: never[]) => void): void;
  removeListener(event: string, listener: (...args: never[]) => void): void;
}

/** Stands in for the official client's Client. Closing it leaves the engine open. */
export declare class EngineClient {
  constructor(engine: Engine);
  readonly isOpen: boolean;
  /** With no socket, "close" is the only event that fires. */
  addListener(event: string, listener: (...args: never[]) => void): void;
  removeListener(event: string, listener: (...args: never[]) => void): void;
  open(): Promise<void>;
  submit(
    message: string | process.Bytecode,
    bindings?: Record<string, unknown> | null,
    requestOptions?: { evaluationTimeout?: number; materializeProperties?: "all" | "tokens" },
  ): Promise<driver.ResultSet>;
  close(): Promise<void>;
}
