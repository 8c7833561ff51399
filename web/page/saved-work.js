// The visitor's work, kept in IndexedDB across reloads. docs/workbench.md describes the format.

/** @import { GraphSource } from "../model/graph-source.js" */
/** @import { Arrangement } from "../panels/panes.js" */
/** @import { Work } from "../workbench.js" */
/** @typedef {Work & {history: string[], theme?: string, debugging?: boolean, view?: string, panes?: Arrangement, fragment?: string}} SavedWork */

const VERSION = 1;
const STORE = "work";

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function settled(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** One piece of work: the visitor's own, or what they made of the last link that they followed. */
export class WorkStore {
  /** @type {IDBDatabase | undefined} */
  #database;
  /** @type {GraphSource | undefined} */
  #storedGraph;
  #prefix;

  /** @param {"" | "link-"} prefix of its records' keys */
  constructor(prefix) {
    this.#prefix = prefix;
    // Another tab may have written its own graph meanwhile.
    addEventListener("focus", () => {
      this.#storedGraph = undefined;
    });
  }

  /**
   * @returns {Promise<SavedWork | undefined>}
   * @throws if storage is unavailable or holds a later version, and then nothing is ever written over it
   */
  async read() {
    const opening = indexedDB.open("gremlin-playground", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    const database = await settled(opening);
    const store = database.transaction(STORE).objectStore(STORE);
    const [state, graph] = await Promise.all(["state", "graph"].map((key) => settled(store.get(this.#prefix + key))));
    if (state && state.version !== VERSION) throw new Error("it holds work from a later version of this page");
    this.#database = database;
    this.#storedGraph = graph;
    return state && graph ? { ...state, graph } : undefined;
  }

  /**
   * The graph has a record of its own, so that typing does not write it again.
   * @param {SavedWork} work
   * @returns {Promise<void>}
   */
  write({ graph, ...state }) {
    return new Promise((resolve, reject) => {
      if (!this.#database) return resolve();
      const transaction = this.#database.transaction(STORE, "readwrite");
      transaction.objectStore(STORE).put({ ...state, version: VERSION }, `${this.#prefix}state`);
      if (graph !== this.#storedGraph) transaction.objectStore(STORE).put(graph, `${this.#prefix}graph`);
      this.#storedGraph = graph;
      transaction.oncomplete = () => resolve();
      transaction.onabort = () => {
        this.#storedGraph = undefined;
        reject(transaction.error);
      };
      transaction.commit();
    });
  }
}
