// Installs the package as a user would, in empty folders. It needs a built dist/.
import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";

const root = fileURLToPath(new URL("../../..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "gremlin-package-"));
after(() => rmSync(scratch, { recursive: true, force: true }));

// What `npm run` says about this project must not reach the npm of another. Its configuration may.
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^npm_(?!config_)|^npm_config_local_prefix$/.test(name),
);
const env = {
  ...Object.fromEntries(inherited),
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
};

async function run(cwd, [command, ...args], more = {}) {
  return (await promisify(execFile)(command, args, { cwd, env: { ...env, ...more } })).stdout.trim();
}

function emptyFolder(name) {
  mkdirSync(join(scratch, name));
  return join(scratch, name);
}

async function checkServing(folder, more) {
  // npx starts the command as a grandchild, so the whole process group is ended.
  const options = { cwd: folder, env: { ...env, ...more }, detached: true, stdio: ["ignore", "pipe", "inherit"] };
  const server = spawn("npx", ["--no", "--", "gremlin-playground", "--port", "0"], options);
  try {
    const [line] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
    const [site] = String(line).match(/http:\/\/127\.0\.0\.1:\d+\//);
    assert.match(await (await fetch(site)).text(), /<gremlin-workbench/);
    assert.match(await (await fetch(`${site}course`)).text(), /First steps/);
    const assets = readdirSync(join(folder, "node_modules/gremlin-playground/dist/assets"));
    const engine = await fetch(`${site}assets/${assets.find((name) => name.endsWith(".wasm"))}`);
    assert.equal(engine.headers.get("Access-Control-Allow-Origin"), "*");
    assert.ok(WebAssembly.validate(await engine.arrayBuffer()));
    for (const path of ["..%2Fpackage.json", "assets/", "%zz"]) assert.equal((await fetch(site + path)).status, 404);
  } finally {
    process.kill(-server.pid);
  }
}

async function checkCopying(folder, more) {
  const copy = (target) => run(folder, ["npx", "--no", "gremlin-playground", "copy", target], more);
  await copy("site/playground");
  for (const file of [
    "index.html",
    "embed.js",
    "embed.html",
    "sw.js",
    "NOTICE.txt",
    "course/start.html",
    "samples/airports/routes.csv",
  ]) {
    assert.ok(existsSync(join(folder, "site/playground", file)), file);
  }
  const licenses = readFileSync(join(folder, "site/playground/THIRD-PARTY-LICENSES.txt"), "utf8");
  for (const credit of [/The Go Authors/, /^@codemirror\/view \d/m, /^d3-force \d/m, /^lit-html \d/m])
    assert.match(licenses, credit);
  assert.ok(existsSync(join(folder, "node_modules/gremlin-playground/NOTICE")));
  await copy("site/playground");
  writeFileSync(join(folder, "site/index.html"), "mine");
  await assert.rejects(copy("site"), /is not the playground's/);
  assert.equal(readFileSync(join(folder, "site/index.html"), "utf8"), "mine");
}

test("the tarball installs without Go, serves, copies, imports and has types", async () => {
  // The hook that builds dist/ has its turn in the other test.
  const [{ filename }] = JSON.parse(
    await run(root, ["npm", "pack", "--json", "--ignore-scripts", "--pack-destination", scratch]),
  );
  const tools = emptyFolder("tools");
  for (const tool of ["node", "npm", "npx", "sh"]) symlinkSync(await run(root, ["which", tool]), join(tools, tool));
  const folder = emptyFolder("from-tarball");
  await run(folder, ["npm", "install", "--prefix", ".", join(scratch, filename)], { PATH: tools });
  await checkServing(folder, { PATH: tools });
  await checkCopying(folder, { PATH: tools });

  const program = `import { createEngine } from "gremlin-playground";
    console.log(String((await (await createEngine("modern")).run("g.V().count()")).toList()));`;
  assert.equal(await run(folder, ["node", "--input-type=module", "--eval", program]), "6");

  writeFileSync(
    join(folder, "page.mts"),
    `import type {} from "gremlin-playground/element";
    import { createEngine } from "gremlin-playground";
    (await (await createEngine("modern")).run("g.V()")).toList();
    const widget = document.createElement("gremlin-playground");
    const total: string = (await widget.run("g.V()")).total;
    widget.addEventListener("gremlin-check", ({ detail }) => detail.correct satisfies boolean);
    // @ts-expect-error a moment is a number
    widget.seek(total);`,
  );
  writeFileSync(
    join(folder, "program.mts"),
    `import { createEngine } from "gremlin-playground";
    const engine = await createEngine("modern");
    // @ts-expect-error there is no such schedule
    const wrong = () => engine.run("g.V()", { schedule: "fast" });
    console.log((await engine.run("g.V().count()")).toList().join());`,
  );
  await run(folder, [
    join(root, "node_modules/.bin/tsc"),
    "--strict",
    "--module",
    "nodenext",
    "page.mts",
    "program.mts",
  ]);
  assert.equal(await run(folder, ["node", "program.mjs"]), "6");
});

test("a git URL builds, serves and copies", async () => {
  // The working tree, rather than the last commit, so that a change is tested before it is committed.
  const repository = emptyFolder("repository");
  const files = await run(root, ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const file of files.split("\0").filter((file) => file && existsSync(join(root, file)))) {
    cpSync(join(root, file), join(repository, file));
  }
  const git = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
  for (const step of [["init"], ["add", "."], ["commit", "-m", "Snapshot"]]) await run(repository, [...git, ...step]);
  const folder = emptyFolder("from-git");
  await run(folder, ["npm", "install", "--prefix", ".", `git+${pathToFileURL(repository)}`]);
  await checkServing(folder);
  await checkCopying(folder);
});
