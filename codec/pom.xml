<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.bitcast</groupId>
    <artifactId>bitcast-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>bitcast-codec</artifactId>
  <description>Bit views, framing, and RTCM 3 handlers and messages for Netty</description>

  <properties>
    <forkCount>2</forkCount>
    <!-- These tests loop long enough for the optimising compiler. -->
    <test.jit/>
  </properties>

  <dependencies>
    <dependency>
      <!-- Netty's decoders are in netty-codec in 4.1, and in netty-codec-base in 4.2. This brings the right one. -->
      <groupId>io.netty</groupId>
      <artifactId>netty-handler</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.bitcast</groupId>
      <artifactId>bitcast-test-support</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.bitcast</groupId>
        <artifactId>bitcast-maven-plugin</artifactId>
        <version>${project.version}</version>
        <executions>
          <execution>
            <goals>
              <goal>generate</goal>
            </goals>
            <configuration>
              <layouts>../protocol-spec/src/main/layouts</layouts>
            </configuration>
          </execution>
          <execution>
            <id>other-protocols</id>
            <goals>
              <goal>generate</goal>
            </goals>
            <configuration>
              <layouts>src/main/layouts</layouts>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>older-netty</id>
      <properties>
        <older-netty.phase>test</older-netty.phase>
      </properties>
    </profile>
  </profiles>
</project>
