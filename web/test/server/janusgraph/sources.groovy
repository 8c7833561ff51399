org.janusgraph.example.GraphOfTheGodsFactory.loadWithoutMixedIndex(graph, true)
def globals = [:]
globals << [g: graph.traversal()]
