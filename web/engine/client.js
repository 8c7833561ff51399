// The page's side of the worker. One worker serves every session on the page, and is replaced if it dies.
import { assetUrl } from "./assets.js";

/** @import { Operations } from "./protocol.js" */
/** @typedef {{[Op in keyof Operations]: [Op, Operations[Op][0]]}[keyof Operations]} Call */

/** How long a worker may ignore Stop before it is replaced. */
const STOP_PATIENCE_MS = 170;

/** How long the calls that waited behind a run may hold up the replacement of its worker. */
const RENEWAL_PATIENCE_MS = 5000;

/** Phones and tablets get smaller limits, since their browsers end a tab that takes much memory. */
const SMALL_DEVICE =
  Reflect.get(navigator, "deviceMemory") <= 2 || matchMedia("(hover: none) and (pointer: coarse)").matches;
/** In megabytes. Memory that WebAssembly has grown into is freed only with its worker. */
const MOST_GROWTH = SMALL_DEVICE ? 150 : 500;

/** The worker ended before it could answer. */
export class EngineLost extends Error {
  /**
   * @param {string} message
   * @param {boolean} onPurpose whether Stop ended it
   */
  constructor(message, onPurpose) {
    super(message);
    this.onPurpose = onPurpose;
  }
}

/** A worker's script must be on the page's origin, so one from elsewhere is imported by a local stub. */
function spawnWorker() {
  const url = assetUrl(BUILD.worker);
  if (new URL(url).origin === location.origin) return new Worker(url, { type: "module" });
  const stub = new Blob([`import ${JSON.stringify(url)};`], { type: "text/javascript" });
  return new Worker(URL.createObjectURL(stub), { type: "module" });
}

/** Dispatches "progress" while the engine downloads. */
class Connection extends EventTarget {
  /** Counts the workers that have ended, so that a session can tell that its state is gone. */
  generation = 0;
  ready = false;
  downloaded = 0;
  /** The megabytes that runs have made this worker grow by. */
  grown = 0;
  /** @type {Worker | undefined} */
  #worker;
  #nextId = 1;
  /** @type {Map<number, {resolve: (reply: any) => void, reject: (error: Error) => void}>} */
  #pending = new Map();
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #stopTimer;

  newId() {
    return this.#nextId++;
  }

  start() {
    if (this.#worker) return this.#worker;
    const worker = spawnWorker();
    worker.onmessage = ({ data }) => this.#hear(data);
    worker.onerror = (event) => this.#end(event.message ?? "its script could not be loaded", false);
    worker.postMessage({ engine: assetUrl(BUILD.engine), bytes: BUILD.engineBytes });
    this.#worker = worker;
    return worker;
  }

  /**
   * @param {number} session
   * @param {string} op
   * @param {object} args
   * @returns {Promise<any>}
   */
  send(session, op, args) {
    return new Promise((resolve, reject) => {
      const id = this.newId();
      this.#pending.set(id, { resolve, reject });
      this.start().postMessage({ id, session, op, args: { ...args, smallDevice: SMALL_DEVICE } });
    });
  }

  /** @param {number} session */
  stop(session) {
    this.#worker?.postMessage({ stop: session });
    clearTimeout(this.#stopTimer);
    if (this.ready) this.#stopTimer = setTimeout(() => this.#end("it was stopped", true), STOP_PATIENCE_MS);
  }

  /**
   * Ends the worker if runs have swollen it, unless it stays busy with other calls. Each session recovers at its next call.
   * @returns {Promise<boolean>} whether it did
   */
  async renewIfSwollen() {
    const deadline = performance.now() + RENEWAL_PATIENCE_MS;
    while (this.grown > MOST_GROWTH && this.#pending.size && performance.now() < deadline) {
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
    const renews = this.grown > MOST_GROWTH && !this.#pending.size;
    if (renews) this.#end("it had grown too large", true);
    return renews;
  }

  /** @param {any} message */
  #hear(message) {
    if (message.died) return this.#end(message.died, false);
    if (message.heard) return clearTimeout(this.#stopTimer);
    if (!message.id) {
      this.ready = Boolean(message.ready);
      this.downloaded = message.downloaded ?? 1;
      this.dispatchEvent(new Event("progress"));
      return;
    }
    const caller = this.#pending.get(message.id);
    this.#pending.delete(message.id);
    this.grown += message.reply?.grown ?? 0;
    if (message.failure) caller?.reject(new Error(message.failure));
    else caller?.resolve(message.reply);
  }

  /**
   * @param {string} why
   * @param {boolean} onPurpose
   */
  #end(why, onPurpose) {
    const what = this.ready ? "The engine ended" : "The engine could not start";
    clearTimeout(this.#stopTimer);
    this.#worker?.terminate();
    this.#worker = undefined;
    this.ready = false;
    this.grown = 0;
    this.generation++;
    for (const caller of this.#pending.values()) caller.reject(new EngineLost(`${what}: ${why}.`, onPurpose));
    this.#pending.clear();
  }
}

export const connection = new Connection();

/** One graph in the shared engine, with the last run on it. */
export class Session {
  /**
   * The calls that rebuild this session's state in a new worker. Runs are deterministic, so they give the same trace.
   * @type {Call[]}
   */
  recovery = [];
  #id = connection.newId();
  #generation = connection.generation;

  /**
   * @template {keyof Operations} Op
   * @param {Op} op
   * @param {Operations[Op][0]} args
   * @returns {Promise<Operations[Op][1]>}
   */
  call(op, args) {
    if (this.#generation !== connection.generation) {
      this.#generation = connection.generation;
      // The worker answers a session in order, so a failure here also fails the call that follows.
      for (const call of this.recovery) connection.send(this.#id, call[0], call[1]).catch(() => {});
    }
    return connection.send(this.#id, op, args);
  }

  stop() {
    connection.stop(this.#id);
  }

  /** Frees the engine's memory. A later call recovers the state. */
  close() {
    if (connection.ready && this.#generation === connection.generation) {
      connection.send(this.#id, "close", {}).catch(() => {});
    }
    this.#generation = -1;
  }
}
