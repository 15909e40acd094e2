<configuration>
  <!-- stdout carries the sign-in link and nothing else. -->
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <charset>UTF-8</charset>
      <!-- Libraries quote addresses in their errors, and an address may hold the token. -->
      <pattern>%d{HH:mm:ss.SSS} %-5level %replace(%msg%n%ex){'token=[^&amp;\s"]+', 'token=(hidden)'}%nopex</pattern>
    </encoder>
  </appender>

  <logger name="io.embercast" level="INFO"/>
  <!-- The command line says in one sentence why the server did not start. -->
  <logger name="org.springframework.boot.SpringApplication" level="OFF"/>
  <logger name="org.springframework.boot.diagnostics" level="OFF"/>
  <logger name="org.springframework.boot.web.server.reactive.context" level="ERROR"/>
  <!-- It warns that the OpenAPI document is on. Here that is behind the token. -->
  <logger name="org.springdoc.core.events" level="ERROR"/>

  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
