import { readFileSync } from "node:fs";
import { expect, sharedFile, test } from "./playground.js";

const stored = JSON.parse(readFileSync(new URL("fixtures/stored-tables.json", import.meta.url), "utf8"));
const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

async function pick(playground, files) {
  await playground.choose("Graph:", "Open your own");
  await playground.page.getByLabel("Choose files").setInputFiles(files);
  return playground.page.getByRole("dialog", { name: "Check how this is read" });
}

test("a guessed column is corrected in the preview, and a reload and a link keep that", async ({
  playground,
  page,
}) => {
  await playground.open();
  const preview = await pick(playground, [
    file("people.csv", "id,town\nIna,Delft\nJon,Gouda\nKay,Delft\n"),
    file("loans.csv", "to,shop,by\nIna,Ash,Jon\nIna,Birch,Kay\n"),
  ]);
  const role = (column) => preview.getByLabel(`Role of ${column}`, { exact: true });
  await expect(role("by")).toHaveValue("target");
  await expect(preview).toContainText("Ina –edge→ Jon");
  await expect(playground.graphSize).toHaveText("6 vertices, 6 edges");

  await role("shop").selectOption("target");
  await expect(preview.getByLabel("Warnings")).toContainText("vertex Ash is named only by an edge");
  await role("to").selectOption("property");
  await expect(preview.getByRole("alert")).toContainText("edges need one column for their source");
  await expect(playground.button("Load")).toBeDisabled();

  await role("by").selectOption("source");
  await role("to").selectOption("target");
  await role("shop").selectOption("label");
  await expect(preview).toContainText("Jon –Ash→ Ina");
  await expect(preview.getByLabel("Warnings")).toHaveCount(0);
  await playground.button("Load").click();
  await expect(playground.graphSize).toHaveText("3 vertices, 2 edges");

  await page.getByRole("button", { name: "Change how it is read" }).click();
  await expect(role("by")).toHaveValue("source");
  await playground.button("Cancel").click();

  await playground.run('g.V("Jon").out("Ash").values("town")');
  await expect(playground.results).toHaveText(["==>Delft"]);
  await playground.open();
  await expect(playground.results).toHaveText(["==>Delft"]);
  await playground.button("Share").click();
  await playground.visit(new URL(await page.getByRole("dialog").getByRole("textbox").inputValue()).hash);
  await expect(playground.results).toHaveText(["==>Delft"]);
});

test("workbooks and archives load", async ({ playground }) => {
  await playground.open("g.V().count()");
  await playground.drop([sharedFile("files/friends.xlsx")]);
  await expect(playground.graphSize).toHaveText("4 vertices, 4 edges");
  await playground.drop([sharedFile("files/friends.zip"), sharedFile("files/friends.edges.gz")]);
  await expect(playground.graphSize).toHaveText("4 vertices, 8 edges");
});

test("stored tables give the graph of the reading that they were stored under", async ({ playground, page }) => {
  for (const { about, files, fragment, ids } of stored) {
    const results = ids.map((id) => `==>${id}`);
    await playground.visit(fragment);
    await expect(playground.results, about).toHaveText(results);

    await page.evaluate(async (files) => {
      const bytesOf = ({ text, base64 }) =>
        text ? new TextEncoder().encode(text) : Uint8Array.fromBase64(base64, { alphabet: "base64url" });
      const graph = {
        files: files.map(({ text, base64, ...file }) => ({ ...file, bytes: bytesOf({ text, base64 }) })),
      };
      const opening = indexedDB.open("gremlin-playground");
      await new Promise((resolve) => opening.addEventListener("success", resolve));
      const transaction = opening.result.transaction("work", "readwrite");
      transaction.objectStore("work").put({ version: 1, query: "g.V().id()", options: {}, history: [] }, "state");
      transaction.objectStore("work").put(graph, "graph");
      await new Promise((resolve) => transaction.addEventListener("complete", resolve));
    }, files);
    await playground.open();
    await expect(playground.results, about).toHaveText(results);
  }
});
