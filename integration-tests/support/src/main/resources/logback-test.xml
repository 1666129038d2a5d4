<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%level %logger{0}: %msg%n</pattern>
    </encoder>
  </appender>
  <!-- Netty reports leaks only while its logger is enabled for errors. -->
  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
