<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.embercast</groupId>
    <artifactId>embercast-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>embercast-web-client</artifactId>
  <description>The TypeScript client and the pages, packed as static resources.</description>

  <properties>
    <web.skip>false</web.skip>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <!-- Vite writes into target/classes/static, which the jar packs. -->
          <execution>
            <id>build-pages</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <skip>${web.skip}</skip>
              <executable>npm</executable>
              <arguments>
                <argument>run</argument>
                <argument>--silent</argument>
                <argument>build</argument>
                <argument>--</argument>
                <argument>--logLevel=warn</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
