host: 127.0.0.1
port: PORT
evaluationTimeout: 60000
# As in the settings that JanusGraph ships.
maxContentLength: 65536
graphManager: org.janusgraph.graphdb.management.JanusGraphManager
graphs: { graph: graph.properties }
scriptEngines:
  gremlin-groovy:
    plugins:
      org.janusgraph.graphdb.tinkerpop.plugin.JanusGraphGremlinPlugin: {}
      org.apache.tinkerpop.gremlin.jsr223.ScriptFileGremlinPlugin: { files: [sources.groovy] }
serializers:
  - className: org.apache.tinkerpop.gremlin.util.ser.GraphSONMessageSerializerV3
    config: { ioRegistries: [org.janusgraph.graphdb.tinkerpop.JanusGraphIoRegistry] }
