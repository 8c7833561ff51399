import type { driver, process } from "gremlin";
import type { Engine } from "./engine.js";

/** Stands in for the official client's DriverRemoteConnection. Closing it leaves the engine open. */
export declare class EngineConnection extends driver.RemoteConnection {
  constructor(engine: Engine);
  readonly isOpen: boolean;
}

/** Stands in for the official client's Client. Closing it leaves the engine open. */
export declare class EngineClient {
  constructor(engine: Engine);
  readonly isOpen: boolean;
  open(): Promise<void>;
  submit(
    message: string | process.Bytecode,
    bindings?: Record<string, unknown> | null,
    requestOptions?: { evaluationTimeout?: number },
  ): Promise<driver.ResultSet>;
  close(): Promise<void>;
}
