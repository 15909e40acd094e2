<?xml version="1.0" encoding="UTF-8"?>
<!-- Somebody else's project, with no parent. scripts/check-libraries builds a copy of it and gives it embercast.version. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>outside</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.embercast</groupId>
      <artifactId>embercast-protocol</artifactId>
      <version>${embercast.version}</version>
    </dependency>
    <dependency>
      <groupId>io.embercast</groupId>
      <artifactId>embercast-graph</artifactId>
      <version>${embercast.version}</version>
    </dependency>
    <dependency>
      <groupId>io.embercast</groupId>
      <artifactId>embercast-vdb</artifactId>
      <version>${embercast.version}</version>
    </dependency>
    <dependency>
      <groupId>io.embercast</groupId>
      <artifactId>embercast-client</artifactId>
      <version>${embercast.version}</version>
    </dependency>
  </dependencies>
</project>
