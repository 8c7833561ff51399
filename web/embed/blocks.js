// <script src="embed.js" data-blocks="SELECTOR">: puts a playground after every code block that matches.

/**
 * The script's other data- attributes become those of each playground.
 * @param {Element} script
 * @returns {import("./element.js").GremlinPlaygroundElement[]} in the order of the page
 */
export function playgroundsFor(script) {
  const matches = document.querySelectorAll(script.getAttribute("data-blocks") ?? "");
  // Highlighters put the language's class on the <code>, and the frame on the <pre> around it.
  const blocks = new Set([...matches].map((match) => match.closest("pre") ?? match));
  const settings = [...script.attributes].filter(({ name }) => name.startsWith("data-") && name !== "data-blocks");
  return [...blocks]
    .filter((block) => !block.closest("gremlin-playground"))
    .map((block) => {
      const playground = document.createElement("gremlin-playground");
      for (const { name, value } of settings) playground.setAttribute(name.slice("data-".length), value);
      for (const name of ["attach", "fresh"]) playground.setAttribute(name, "");
      block.after(playground);
      return playground;
    });
}
