// Starts a real Gremlin Server or JanusGraph on loopback, from the jars that Maven fetches.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";

export const USER = "tester";
export const PASSWORD = "open sesame";

/** The reason to skip the suite, if there is one. CI never skips it. */
export const missingTools =
  process.env.CI !== "true" &&
  ["java", "mvn"].some((tool) => spawnSync(tool, ["-version"]).status !== 0) &&
  "Java or Maven is missing, so there is no Gremlin Server to test against";

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

async function accepts(port) {
  const socket = connect(port, "127.0.0.1");
  return once(socket, "connect")
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

export const startGremlinServer = () => start("fixtures", "org.apache.tinkerpop.gremlin.server.GremlinServer");
export const startJanusGraph = () => start("janusgraph", "org.janusgraph.graphdb.server.JanusGraphServer");

async function start(fixtures, main) {
  const cwd = mkdtempSync(join(tmpdir(), "gremlin-server-"));
  cpSync(new URL(fixtures, import.meta.url), cwd, { recursive: true });
  execFileSync("mvn", ["-B", "-q", "dependency:build-classpath", "-Dmdep.outputFile=classpath"], {
    cwd,
    encoding: "utf8",
  });
  const port = await freePort();
  writeFileSync(join(cwd, "server.yaml"), readFileSync(join(cwd, "server.yaml"), "utf8").replace("PORT", port));
  const classpath = readFileSync(join(cwd, "classpath"), "utf8");
  const java = spawn("java", ["-Xmx512m", "-XX:TieredStopAtLevel=1", "-cp", classpath, main, "server.yaml"], { cwd });
  let log = "";
  for (const stream of [java.stdout, java.stderr]) stream.on("data", (text) => (log = (log + text).slice(-4000)));
  const stop = () => {
    java.kill("SIGKILL");
    rmSync(cwd, { recursive: true, force: true });
  };
  process.once("exit", stop);
  for (const deadline = Date.now() + 180_000; !(await accepts(port)); await setTimeout(200)) {
    if (java.exitCode !== null || Date.now() > deadline) {
      stop();
      throw new Error(`The server did not start:\n${log}`);
    }
  }
  return { url: `ws://127.0.0.1:${port}/gremlin`, folder: cwd, stop };
}
