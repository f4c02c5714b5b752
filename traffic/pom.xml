<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.rotortree</groupId>
    <artifactId>rotortree</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>rotortree-traffic</artifactId>
  <description>Request generators and trace readers.</description>

  <dependencies>
    <dependency>
      <groupId>org.rotortree</groupId>
      <artifactId>rotortree-topology</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.pekko</groupId>
      <artifactId>pekko-stream_2.13</artifactId>
    </dependency>
    <dependency>
      <groupId>it.unimi.dsi</groupId>
      <artifactId>fastutil-core</artifactId>
    </dependency>
  </dependencies>

  <build>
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
                    <exclude>org.rotortree:rotortree-metrics</exclude>
                    <exclude>org.rotortree:rotortree-emulator</exclude>
                    <exclude>org.rotortree:rotortree-cli</exclude>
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
