// Where the standalone page keeps work. Importing this starts to read it, since opening a database takes a while.
import { WorkStore } from "./saved-work.js";

/** Work that began with a link is kept apart, so that following one never overwrites the visitor's own. */
export const stores = { own: new WorkStore(""), link: new WorkStore("link-") };

const read = () => Promise.all([stores.own.read(), location.hash ? stores.link.read() : undefined]);

/** @type {ReturnType<typeof read> | undefined} */
let early = read();
early.catch(() => {}); // Whoever takes it reports the failure.

/** The visitor's own work, and what they made of their last link if the address may be one. */
export function readStores() {
  const reading = early ?? read();
  early = undefined;
  return reading;
}
