<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%level %logger{0}: %msg%n</pattern>
    </encoder>
  </appender>
  <appender name="nowhere" class="ch.qos.logback.core.helpers.NOPAppender"/>
  <!-- Netty reports leaks only while its logger is enabled for errors. The leak check prints them. -->
  <logger name="io.netty.util.ResourceLeakDetector" level="ERROR" additivity="false">
    <appender-ref ref="nowhere"/>
  </logger>
  <!-- It logs a missing Docker as an error. The tests that need one say so themselves. -->
  <logger name="org.testcontainers.dockerclient.DockerClientProviderStrategy" level="OFF"/>
  <!-- It warns at length that .ci/run does without its reaper, whose image could not be pulled. -->
  <logger name="org.testcontainers.utility.ResourceReaper" level="ERROR"/>
  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
