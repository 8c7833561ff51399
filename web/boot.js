// Starts the engine, and reads the visitor's saved work, while the page's much larger script is still being read.
import { Session } from "./engine/client.js";
import "./page/stores.js";

// A browser compiles each of the engine's functions when it is first called. These call those that any first result needs.
const GRAPH = `g.addV("a").property(id, 1).property("b", 2).as("c").addE("d").from("c").to("c").iterate()`;
const QUERY = `g.V().has("b", gt(1)).out("d").values("b")`;

const session = new Session();
Promise.all([
  session.call("load", { files: [{ name: "warm-up.gremlin", bytes: new TextEncoder().encode(GRAPH) }] }),
  session.call("run", { script: QUERY, trace: true }),
]).then(
  () => session.close(),
  () => {}, // The page's own first call meets the same trouble, and reports it.
);
