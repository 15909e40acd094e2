<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.embercast</groupId>
    <artifactId>embercast-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>embercast-graph</artifactId>
  <description>Effect documents, formulas, the node catalogue, edits and GLSL generation.</description>

  <properties>
    <api.sources>
      io/embercast/graph/*.java,
      io/embercast/graph/document/*.java,
      io/embercast/graph/edits/*.java,
      io/embercast/graph/imports/*.java,
      io/embercast/graph/problems/*.java
    </api.sources>
  </properties>

  <dependencies>
    <dependency>
      <groupId>tools.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <version>3.0.9</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
