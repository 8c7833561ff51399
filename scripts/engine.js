// Builds the WebAssembly engine. Its stages are kept in .tools/engine/, so unchanged Go code costs almost nothing.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const stages = join(root, ".tools/engine");

const WASM = { GOOS: "js", GOARCH: "wasm" };

/** NO_REWRITE=1 ships the engine as Go linked it, which any Go release can do. docs/shrink.md has the details. */
const rewriting = !process.env.NO_REWRITE;

/** The rewriter accepts one Go release, which the go command fetches if another is installed. */
const toolchain = rewriting && {
  GOTOOLCHAIN: readFileSync(join(root, "internal/shrink/go-release.txt"), "utf8").trim(),
};

/** The packages whose loops run for each traverser, event or cell. Inlining elsewhere would only add to the download. */
const HOT_PACKAGES = [
  ..."bytes cmp internal/... iter maps math/... slices strconv strings sync/... syscall/js unicode/utf8".split(" "),
  ..."caption debug graph machine phrase plan predicate steps strategy syntax value"
    .split(" ")
    .map((name) => `gremlin-playground/core/${name}`),
  ..."jsontext internal/cell internal/load".split(" ").map((name) => `gremlin-playground/core/format/${name}`),
];

/** No stack buffer at each append, no checks on iterators, and no copies of functions that hold closures. */
const LEAN_CODE = "-d=variablemakethreshold=0,rangefunccheck=0,inlfuncswithclosures=0";

/** The -d flags may change with Go's release, so only the pinned one gets them. For each package the last match counts. */
const compilerFlags = rewriting
  ? [`all=${LEAN_CODE} -l`, ...HOT_PACKAGES.map((name) => `${name}=${LEAN_CODE}`), "runtime=", "internal/runtime/...="]
  : [];

/**
 * @param {string[]} args
 * @param {Record<string, string>} [target]
 */
function go(args, target) {
  const env = { ...process.env, ...toolchain, ...target };
  return execFileSync("go", args, { cwd: root, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }).trim();
}

/** The Go installation that builds the engine, and whose JavaScript glue must therefore run it. */
export const goRoot = go(["env", "GOROOT"]);

/** The Go modules of others that the engine contains. */
export function linkedModules() {
  const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}";
  const lines = new Set(go(["list", "-deps", "-f", format, "./wasm"], WASM).split("\n").filter(Boolean));
  return [...lines].map((line) => line.split("\t")).map(([name, folder]) => ({ name, folder }));
}

/** @returns {string} the path of the engine as Go links it */
export function linkEngine() {
  const linked = join(stages, "linked.wasm");
  const flags = compilerFlags.map((flag) => `-gcflags=${flag}`);
  go(["build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", ...flags, "-o", linked, "./wasm"], WASM);
  return linked;
}

/**
 * @param {string} linked
 * @returns {string} the path of the rewritten engine
 */
function rewrite(linked) {
  const rewriter = join(stages, "shrink.exe");
  go(["build", "-trimpath", "-buildvcs=false", "-o", rewriter, "./internal/shrink"]);
  const hash = createHash("sha256").update(readFileSync(rewriter)).update(readFileSync(linked)).digest("hex");
  const rewritten = join(stages, `rewritten-${hash}.wasm`);
  if (existsSync(rewritten)) return rewritten;

  for (const name of readdirSync(stages)) if (name.startsWith("rewritten-")) rmSync(join(stages, name));
  // An interrupted build must not leave half a file under the name that later builds trust.
  execFileSync(rewriter, ["-reorder", linked, `${rewritten}.partial`], { stdio: "inherit" });
  renameSync(`${rewritten}.partial`, rewritten);
  return rewritten;
}

/** @returns {Uint8Array<ArrayBuffer>} the engine that the site ships */
export function buildEngine() {
  const linked = linkEngine();
  return readFileSync(rewriting ? rewrite(linked) : linked);
}
