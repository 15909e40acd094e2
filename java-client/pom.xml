<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.embercast</groupId>
    <artifactId>embercast-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>embercast-client</artifactId>
  <description>A small, blocking client for tests on the JVM. Its own tests are the server's JavaClientTest.</description>

  <properties>
    <api.sources>io/embercast/client/*.java</api.sources>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.embercast</groupId>
      <artifactId>embercast-protocol</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>tools.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
  </dependencies>
</project>
