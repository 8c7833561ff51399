// "Run on a server", against a mock on loopback. web/test/server/ has the tests against a real server.
import { once } from "node:events";
import AxeBuilder from "@axe-core/playwright";
import { WebSocketServer } from "ws";
import { test as base, expect } from "./playground.js";

const typed = (type, value) => ({ "@type": type, "@value": value });
const map = (fields) => typed("g:Map", Object.entries(fields).flat());
const vertex = (id) => typed("g:Vertex", { id, label: "town" });

const test = base.extend({
  // Each request is answered by the next function in `script`.
  server: async ({ playground }, use) => {
    const sockets = new WebSocketServer({ host: "127.0.0.1", port: 0 });
    await once(sockets, "listening");
    const server = {
      url: `ws://127.0.0.1:${sockets.address().port}/gremlin`,
      connections: 0,
      requests: [],
      script: [],
    };
    sockets.on("connection", (socket) => {
      server.connections++;
      socket.on("message", (frame) => {
        const request = JSON.parse(frame.subarray(1 + frame[0]));
        server.requests.push(request);
        const reply = (code, ...data) =>
          socket.send(
            Buffer.from(
              JSON.stringify({
                requestId: request.requestId,
                status: { code, message: "no luck" },
                result: { data: typed("g:List", data) },
              }),
            ),
          );
        server.script.shift()(reply, socket);
      });
    });
    server.offer = async (query) => {
      await playground.type(query);
      await playground.choose("More", "Run on a server");
      await playground.page.getByLabel("Address of").fill(server.url);
    };
    server.ask = async (query, answer) => {
      server.script.push(answer);
      await server.offer(query);
      await playground.button("Connect and run").click();
    };
    await playground.open("g.V().count()");
    await use(server);
    for (const socket of sockets.clients) socket.terminate();
    sockets.close();
  },
});

test("a query that writes needs a confirmation, and the password is kept nowhere", async ({
  page,
  playground,
  server,
}) => {
  server.script.push(
    (reply) => reply(407),
    (reply) => {
      reply(206, "<b>one</b>");
      reply(200, "two");
    },
  );
  await server.offer("g.add_v('town').values('name').to_list()");
  await page.getByLabel("User").fill("ann");
  await page.getByLabel("Password").fill("hunter2");
  await playground.button("Connect and run").click();
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  expect(server.connections).toBe(0);
  await page.getByLabel("Let this query change").check();
  await playground.button("Connect and run").click();

  await expect(playground.results).toHaveText(["==><b>one</b>", "==>two"]);
  await expect(page.locator(".messages")).toContainText(`These results are from ${server.url}`);
  expect(server.requests[0].args.gremlin).toBe('g.addV("town").values("name")');
  expect(atob(server.requests[1].args.sasl)).toBe("\0ann\0hunter2");

  // Changing an option replays a run, which must not make this one happen here.
  await page.getByLabel("Dialect").selectOption("2015");
  await playground.settled();
  await expect(playground.graphSize).toHaveText("6 vertices, 6 edges");
  await playground.choose("More", "Run on a server");
  await expect(page.getByLabel("Password")).toHaveValue("");
  await expect(page.getByLabel("Let this query change")).not.toBeChecked();
  expect(JSON.stringify([page.url(), await page.context().storageState({ indexedDB: true })])).not.toContain("hunter2");
  await page.reload();
  await playground.settled();
  expect(server.connections).toBe(1);
});

test("a profile is a table, and a subgraph can be opened and stepped through", async ({ page, playground, server }) => {
  const counts = map({ traverserCount: 7, elementCount: 900 });
  const profile = map({
    dur: 2.5,
    metrics: typed("g:List", [typed("g:Metrics", map({ name: "JanusGraphStep([])", dur: 2.5, counts }))]),
  });
  await server.ask("g.V().profile()", (reply) => reply(200, typed("g:TraversalMetrics", profile)));
  await expect(page.locator(".results tbody tr").first().locator("td")).toHaveText([
    "JanusGraphStep([])",
    "900",
    "7",
    "2.5 ms",
    "100",
  ]);

  const road = map({ edge: typed("g:Edge", { id: "r", label: "road", outV: "a", inV: "b" }) });
  const towns = ["a", "b"].map((id) => map({ vertex: vertex(id) }));
  await server.ask("g.E().subgraph('s').cap('s')", (reply) => reply(200, road, ...towns));
  await playground.button("Open it in the playground").click();
  await expect(playground.graphSize).toHaveText("2 vertices, 1 edge");
  await playground.run("g.V('a').out('road')");
  await expect(playground.results).toHaveText(["==>v[b]"]);
  await playground.goTo(0);
  await playground.step();
  await expect(playground.sentence).toContainText("v[a]");
});

test("empty answers, errors, drops and Stop are told apart", async ({ page, playground, server }) => {
  await server.ask("g.V(0)", (reply) => reply(204));
  await expect(page.locator(".results")).toContainText("0 results");
  await server.ask("g.V(1)", (reply) => reply(597));
  await expect(playground.error).toContainText("(597): no luck");
  await server.ask("g.V(2)", (reply, socket) => {
    reply(206, "a part");
    socket.close();
  });
  await expect(playground.error).toContainText("dropped before the answer was complete");
  await expect(playground.results).toHaveCount(0);

  await server.ask("g.V(3)", () => {});
  await expect.poll(() => server.requests.length).toBe(4);
  await playground.button("Stop").click();
  await expect(playground.error).toContainText("stopped waiting");

  server.script.push(() => {});
  await server.offer("g.V(4)");
  await page.getByLabel("Time limit").fill("1");
  await playground.button("Connect and run").click();
  await expect(playground.error).toContainText("did not answer within 1s");

  await playground.type("g.V().map { it.get() }");
  await playground.choose("More", "Run on a server");
  await expect(page.getByRole("dialog")).toContainText("a closure is not part of the Gremlin language");
  expect(server.connections).toBe(5);
});

test("a blocked socket that fires only error is reported at once", async ({ page, playground, server }) => {
  // This is what WebKit does with ws:// on an https page.
  await page.evaluate(() => {
    window.WebSocket = class {
      constructor() {
        setTimeout(() => this.onerror?.(new Event("error")));
      }
      close() {}
    };
  });
  await server.offer("g.V(0)");
  await page.getByLabel("Time limit").fill("3600");
  await playground.button("Connect and run").click();
  await expect(playground.error).toContainText("cannot connect to the server");
});
