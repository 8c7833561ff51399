// Starts the engine while the page's much larger script is still being read.
import { Session } from "./engine/client.js";

/** A browser compiles each of the engine's functions when it is first called. This calls those that any first query needs. */
const WARM_UP = `g.addV("a").property(id, 1).property("b", 2).as("c").addE("d").from("c").to("c").iterate()
g.V().has("b", gt(1)).out("d").values("b")`;

const session = new Session();
session.call("run", { script: WARM_UP, trace: true }).then(
  () => session.close(),
  () => {}, // The page's own first call meets the same trouble, and reports it.
);
