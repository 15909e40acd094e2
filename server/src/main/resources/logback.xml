<configuration>
  <!-- stdout carries the sign-in link and nothing else. -->
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder class="ch.qos.logback.core.encoder.LayoutWrappingEncoder">
      <charset>UTF-8</charset>
      <layout class="io.embercast.server.launch.LogLines"/>
    </encoder>
  </appender>

  <logger name="io.embercast" level="INFO"/>
  <!-- The command line says in one sentence why the server did not start. -->
  <logger name="org.springframework.boot.SpringApplication" level="OFF"/>
  <logger name="org.springframework.boot.diagnostics" level="OFF"/>
  <logger name="org.springframework.boot.web.server.reactive.context" level="ERROR"/>
  <!-- It warns that the OpenAPI document is on. Here that is behind the token. -->
  <logger name="org.springdoc.core.events" level="ERROR"/>
  <!-- It warns at length if a worker is lost, and counted, before Prometheus's registry exists. -->
  <logger name="io.micrometer.core.instrument.composite" level="ERROR"/>

  <!-- Each would log an outage of the database several times a second. The server says it once. -->
  <logger name="com.github.kagkarlsson" level="OFF"/>
  <logger name="com.zaxxer.hikari" level="ERROR"/>
  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
