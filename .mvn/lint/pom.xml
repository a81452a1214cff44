<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.exitwave</groupId>
    <artifactId>exitwave</artifactId>
    <version>0.1.0</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>lint</artifactId>
  <packaging>pom</packaging>
  <description>Checkstyle on all code. Nothing waits for it, so it runs on the core that the compiler leaves idle.</description>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-checkstyle-plugin</artifactId>
        <version>3.6.0</version>
        <dependencies>
          <dependency>
            <groupId>com.puppycrawl.tools</groupId>
            <artifactId>checkstyle</artifactId>
            <version>12.3.1</version>
          </dependency>
        </dependencies>
        <configuration>
          <configLocation>${project.basedir}/../checkstyle.xml</configLocation>
          <sourceDirectories>
            <sourceDirectory>${project.basedir}/../../sim/src</sourceDirectory>
            <sourceDirectory>${project.basedir}/../../calibration/src</sourceDirectory>
            <sourceDirectory>${project.basedir}/../../viz/src</sourceDirectory>
            <sourceDirectory>${project.basedir}/../../scenarios/src</sourceDirectory>
            <sourceDirectory>${project.basedir}/../../scenarios/spark/src</sourceDirectory>
            <sourceDirectory>${project.basedir}/../../docs/library-example/src</sourceDirectory>
          </sourceDirectories>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>check</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
