<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.rotortree</groupId>
    <artifactId>rotortree</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>rotortree-emulator</artifactId>
  <description>Protocols, actors, links and engines: the library's entry point.</description>

  <properties>
    <!-- Most of its tests use one core, and jqwik cannot run them side by side in one JVM. -->
    <test.forks>2</test.forks>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.rotortree</groupId>
      <artifactId>rotortree-traffic</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rotortree</groupId>
      <artifactId>rotortree-metrics</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.pekko</groupId>
      <artifactId>pekko-actor-typed_2.13</artifactId>
    </dependency>
    <!-- Only the command starts clusters, so the library's users need not carry this. -->
    <dependency>
      <groupId>org.apache.pekko</groupId>
      <artifactId>pekko-cluster-typed_2.13</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.apache.pekko</groupId>
      <artifactId>pekko-actor-testkit-typed_2.13</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>../conf/links</directory>
        <targetPath>org/rotortree/links</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <executions>
          <execution>
            <id>module-boundaries</id>
            <goals>
              <goal>enforce</goal>
            </goals>
            <configuration>
              <rules>
                <bannedDependencies>
                  <excludes>
                    <exclude>org.rotortree:rotortree-cli</exclude>
                    <exclude>info.picocli:*</exclude>
                    <exclude>org.slf4j:slf4j-nop:*:*:compile</exclude>
                    <exclude>org.slf4j:slf4j-nop:*:*:runtime</exclude>
                  </excludes>
                </bannedDependencies>
              </rules>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
