/**
 * The address of a file in dist/, wherever dist/ is served from. Every module but the entry points
 * is bundled into dist/assets/, and the entry points lie one level above.
 * @param {string} path
 */
export function assetUrl(path) {
  const here = new URL(import.meta.url);
  const inAssets = /\/assets\/chunk-[^/]*$/.test(here.pathname);
  return new URL(inAssets ? `../${path}` : path, here).href;
}
