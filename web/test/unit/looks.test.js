import assert from "node:assert/strict";
import { test } from "node:test";
import { attributeOfLooks, looksOfAttributes } from "../../model/looks.js";
import { readLink, writeLink } from "../../page/link.js";

const LOOKS = [
  { label: "person", caption: "age", colour: "teal" },
  { label: " a,b=100% ", caption: "first name", colour: "" },
  { label: "__proto__", caption: "", colour: "pink" },
];

test("looks survive the element's attributes, whatever their labels hold", () => {
  const [captions, colours] = ["caption", "colour"].map((part) => attributeOfLooks(LOOKS, part));
  assert.equal(colours, "person=teal, __proto__=pink");
  assert.deepEqual(looksOfAttributes(captions, colours), { looks: LOOKS, fault: "" });
});

test("a fault in an attribute is named", () => {
  assert.match(looksOfAttributes("person:age", null).fault, /captions has "person:age" where it needs label=key/);
  assert.match(looksOfAttributes(null, "person=red").fault, /"red"\. The colours are blue, /);
});

test("looks survive a link, and a link with other things for looks is damaged", async () => {
  const through = async (looks) => readLink(await writeLink({ query: "g.V()", options: { looks } }));
  assert.deepEqual((await through(LOOKS)).options.looks, LOOKS);
  for (const looks of [{}, [null], [{ label: 1 }], "teal"]) await assert.rejects(through(looks), /damaged/);
});

test("a link that was made when looks were new still opens", async () => {
  const { options } = await readLink(
    "#v1=eJwdy0EKwkAMQNG7_JVC8QA5iBtxETVMxdiMmXYhw9xd6vLD-52SWmeEdzwsFyY-m-UXoZzOhyMTUddnLA3peMSrIZeO680coVq22K-7_hmCFts7PLZEWE2dcR3jB1aJI0A",
  );
  assert.deepEqual(options.looks, [{ label: "person", caption: "age", colour: "teal" }]);
});
