// npm's prepare hook, which builds dist/ for `npm pack` and for an install from a git URL.
import { spawnSync } from "node:child_process";

// Installing a checkout's own packages needs no build. From a git URL, npm does that first and then packs.
const { npm_command: command = "", npm_config_global: globally, INIT_CWD: startedIn } = process.env;
const installingPackages = ["ci", "install"].includes(command) && !globally && startedIn === process.cwd();

if (!installingPackages) {
  if (spawnSync("go", ["version"]).error) {
    console.error("Building the playground from source needs Go (https://go.dev/dl/). A packed tarball does not.");
    process.exit(1);
  }
  // `npm pack` prints the tarball's name on standard output, where scripts expect nothing else.
  console.log = console.error;
  await import("./bundle.js");
}
