import assert from "node:assert/strict";
import { test } from "node:test";
import { readLink } from "../../page/link.js";

test("a query keeps its plus signs and equals signs", () => {
  assert.equal(readLink("#graph=modern&q=x=1+2%0Ag.V(x)").query, "x=1+2\ng.V(x)");
});

test("a fragment that asks for nothing is no link", () => {
  assert.equal(readLink(""), undefined);
  assert.equal(readLink("#top"), undefined);
});

test("a cut link is reported", () => {
  assert.throws(() => readLink("#q=g.V(%2"), /damaged/);
});
