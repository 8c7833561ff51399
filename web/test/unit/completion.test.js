// What the editor offers at the end of a text, on the schema of the modern graph.
import assert from "node:assert/strict";
import { test } from "node:test";
import { offersAt } from "../../editor/offers.js";

const label = (name, ...keys) => ({ name, count: 1, keys: keys.map((key) => ({ name: key, types: [] })) });
const step = (name, more) => ({ name, kind: "map", modulators: [], ...more });
const knowledge = {
  vocabulary: {
    steps: [
      ...["addV", "V"].map((name) => step(name, { starts: true })),
      ...["and", "by", "has", "inV", "is", "out", "times", "unfold"].map((name) => step(name)),
      step("order", { modulators: ["by"] }),
      step("repeat", { modulators: ["times"] }),
    ],
    enums: [{ name: "Order", tokens: ["asc", "desc"] }],
    predicates: ["gt", "neq", "within"],
    strategies: [],
  },
  schema: {
    vertices: [label("person", "name", "age"), label("software", "name", "lang")],
    edges: [label("created", "weight"), label("knows", "weight")],
    links: [
      { from: "person", label: "created", to: "software" },
      { from: "person", label: "knows", to: "person" },
    ],
  },
  values: async ({ labels, key }) => (key === "name" ? [{ text: `a name of ${labels ?? "any"}`, count: 1 }] : []),
};
const offered = async (text) => (await offersAt(knowledge, text, false))?.offers.map((offer) => offer.label) ?? [];

test("the likeliest step comes first", async () => {
  for (const [text, first] of Object.entries({
    "g.": "V",
    "g.withSack(1).": "V",
    "g.V().": "has",
    "g.V().outE().\n  i": "inV",
    'g.V().values("age").': "is",
    "g.V().fold().": "unfold",
    "g.V().order().": "by",
    "g.V().repeat(out()).": "times",
    "g.V().where(outE().": "inV",
    "g.V().outE().where(__.": "inV",
    "g.E().count()\ng.V().": "has",
    'g.V().order().by("age", Order.': "asc",
    'g.V().has("age", g': "gt",
  })) {
    assert.equal((await offered(text))[0], first, text);
  }
});

test("a string is offered what fits its argument", async () => {
  for (const [text, offers] of Object.entries({
    'g.V().out("': ["created", "knows"],
    'g.V().hasLabel("person").in(\'': ["knows", "created"],
    'g.V().hasLabel("': ["person", "software"],
    'g.V().out("created").values("': ["name", "lang", "age"],
    'g.V().outE("created").inV().hasLabel("': ["software", "person"],
    'g.E().values("w': ["weight"],
    'g.V().has("': ["name", "age", "lang", "person", "software"],
    'g.V().has("name", "': ["a name of any"],
    'g.V().out("created").has("name", within("lop", "': ["a name of software"],
    'g.V().has("software", "': ["name", "lang"],
    'g.V().has("person", "name", "': ["a name of person"],
    'g.V().has(T.label, "': ["person", "software"],
    'g.V().values("name").is("': ["a name of any"],
    'g.E().order().by("': ["weight"],
    'g.E().groupCount().by(inV().values("': ["name", "age", "lang"],
    'g.V().as("a").out(). // as("no")\n  as("b").select("': ["b", "a"],
    'g.E().as("e").inV().select("e").values("': ["weight"],
    'g.V().as("a").out().where(neq("': ["a"],
    'g.V().aggregate("x").cap("': ["x"],
    'g.V().as("a").constant("': [],
    'g.V().as("a").out().as("': [],
  })) {
    assert.deepEqual(await offered(text), offers, text);
  }
});

test("nothing opens in a comment, a number, or after a string", async () => {
  for (const text of ["// g.V().", "/* g.V().", "g.inject(1.", "g.inject(1.5", 'g.V().out("a"', "g.V().\n", ")))"]) {
    assert.deepEqual(await offered(text), [], text);
  }
});
