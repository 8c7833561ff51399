import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.StringJoiner;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinAntlrToJava;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinQueryParser;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONMapper;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONXModuleV3;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;

/** Reads {"load": a GraphSON file, "index": keys} or {"script"} on each line, and answers as gremlin batch does. */
public class Yardstick {
  public static void main(String[] args) throws Exception {
    ObjectMapper json = new ObjectMapper();
    ObjectMapper graphson = GraphSONMapper.build().addCustomModule(GraphSONXModuleV3.build()).create().createMapper();
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    TinkerGraph graph = null;
    for (String line; (line = in.readLine()) != null; ) {
      JsonNode request = json.readTree(line);
      if (request.has("load")) {
        graph = TinkerGraph.open();
        graph.traversal().io(request.get("load").asText()).read().iterate();
        for (JsonNode key : request.get("index")) graph.createIndex(key.asText(), Vertex.class);
        System.out.println("{}");
        continue;
      }
      // Parsing is left out of TinkerGraph's time, though it is part of ours.
      Object parsed = GremlinQueryParser.parse(request.get("script").asText(), new GremlinAntlrToJava(graph.traversal()));
      long start = System.nanoTime();
      List<?> values = ((Traversal<?, ?>) parsed).toList();
      double ms = (System.nanoTime() - start) / 1e6;
      StringJoiner results = new StringJoiner(",");
      for (Object value : values) results.add("{\"bulk\":1,\"value\":" + graphson.writeValueAsString(value) + "}");
      System.out.println("{\"ms\":" + ms + ",\"results\":[" + results + "]}");
    }
  }
}
