<!-- The benchmark's yardstick. Nothing else in the project depends on it. -->
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>gremlin-playground</groupId>
  <artifactId>bench</artifactId>
  <version>1</version>
  <dependencies>
    <dependency>
      <groupId>org.apache.tinkerpop</groupId>
      <artifactId>tinkergraph-gremlin</artifactId>
      <version>3.8.1</version>
    </dependency>
  </dependencies>
</project>
