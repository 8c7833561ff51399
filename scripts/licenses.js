// Gathers the licences of what the built site contains, since minifying leaves none in the code itself.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { goRoot, linkedModules } from "./engine.js";

const LICENSE_FILE = /^(licen[cs]e|copying|notice|patents)([.-]|$)/i;

/**
 * @param {string} title
 * @param {string} folder
 */
function section(title, folder) {
  const files = readdirSync(folder).filter((name) => LICENSE_FILE.test(name));
  if (files.length === 0)
    throw new Error(`${title} is part of the site, but ${folder} has no licence to ship with it.`);
  const texts = files.sort().map((name) => readFileSync(join(folder, name), "utf8").trim());
  return [`${"=".repeat(80)}\n${title}`, ...texts].join("\n\n");
}

/**
 * @param {string} root the repository
 * @param {string} dist
 * @param {Iterable<string>} sources every file that went into a bundle, from the root
 */
export function writeLicenses(root, dist, sources) {
  const folders = new Set([...sources].flatMap((path) => path.match(/.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  const packages = [...folders].sort().map((folder) => {
    const { name, version } = JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
    return section(`${name} ${version}`, join(root, folder));
  });
  const sections = [
    "Gremlin Playground contains the following software, each under its own licence.",
    section("The Go runtime and standard library", goRoot),
    ...linkedModules().map(({ name, folder }) => section(name, folder)),
    ...packages,
  ];
  writeFileSync(join(dist, "THIRD-PARTY-LICENSES.txt"), `${sections.join("\n\n")}\n`);
  for (const name of ["LICENSE", "NOTICE"]) cpSync(join(root, name), join(dist, `${name}.txt`));
}
