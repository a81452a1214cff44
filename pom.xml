<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.exitwave</groupId>
  <artifactId>exitwave</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <name>Exitwave</name>
  <description>Simulates exit strategies from an epidemic lockdown.</description>

  <licenses>
    <license>
      <name>MIT</name>
    </license>
  </licenses>

  <modules>
    <module>sim</module>
    <module>calibration</module>
    <module>viz</module>
    <module>scenarios</module>
  </modules>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <!-- Not a BOM, which would also force this version on Spark, whose Jackson must stay its own. -->
    <jackson.version>2.23.0</jackson.version>
    <build.folder>target</build.folder>
    <warnings.fail>true</warnings.fail>
    <!-- The profiles of these names run them: see docs/contributing.md. -->
    <excludedGroups>slow,full</excludedGroups>
    <!-- As in the launcher, less is inlined, and vector code is compiled early and by itself, because it crawls until then. -->
    <vector.methods>org.exitwave.sim.square.space.VectorWalk::*</vector.methods>
    <test.jvm>
      --add-exports java.base/jdk.internal.module=ALL-UNNAMED
      -XX:+UseSerialGC -Xmn256m -XX:+IgnoreUnrecognizedVMOptions -XX:+UseTransparentHugePages
      -XX:FreqInlineSize=100 -XX:InlineSmallCode=500 -XX:Tier3DelayOn=1 -XX:Tier3DelayOff=0
      -XX:CompileCommand=quiet -XX:CompileCommand=CompileThresholdScaling,${vector.methods},0.05
      -XX:CompileCommand=dontinline,${vector.methods}
    </test.jvm>
    <!-- Classes run side by side in one JVM. A third of a JVM's time goes on compiling, which a second would repeat. -->
    <test.platform>
      junit.jupiter.execution.parallel.enabled = true
      junit.jupiter.execution.parallel.mode.classes.default = concurrent
      jqwik.database =
      jqwik.reporting.onlyfailures = true
    </test.platform>
    <picocli.version>4.7.7</picocli.version>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>5.14.5</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>org.apache.commons</groupId>
        <artifactId>commons-math3</artifactId>
        <version>3.6.1</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.0</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <directory>${project.basedir}/${build.folder}</directory>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.14.1</version>
          <configuration>
            <!-- Otherwise each shape of + on strings generates classes when it first runs, which slows every start. -->
            <compilerArgument>-XDstringConcat=inline</compilerArgument>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.3.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.4.2</version>
        </plugin>
        <plugin>
          <artifactId>maven-shade-plugin</artifactId>
          <version>3.6.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-assembly-plugin</artifactId>
          <version>3.7.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-dependency-plugin</artifactId>
          <version>3.8.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <plugin>
          <artifactId>maven-javadoc-plugin</artifactId>
          <version>3.11.3</version>
          <configuration>
            <doclint>all,-missing</doclint>
            <additionalOptions>
              <option>--add-modules</option>
              <option>jdk.incubator.vector</option>
            </additionalOptions>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.5.4</version>
          <configuration>
            <argLine>${test.jvm}</argLine>
            <environmentVariables>
              <EXITWAVE_OFFLINE>1</EXITWAVE_OFFLINE>
              <PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD>1</PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD>
            </environmentVariables>
            <systemPropertyVariables>
              <exitwave.root>${maven.multiModuleProjectDirectory}</exitwave.root>
            </systemPropertyVariables>
            <properties>
              <configurationParameters>${test.platform}</configurationParameters>
            </properties>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-failsafe-plugin</artifactId>
          <version>3.5.4</version>
          <configuration>
            <argLine>${test.jvm}</argLine>
            <environmentVariables>
              <EXITWAVE_OFFLINE>1</EXITWAVE_OFFLINE>
              <PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD>1</PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD>
            </environmentVariables>
            <systemPropertyVariables>
              <exitwave.root>${maven.multiModuleProjectDirectory}</exitwave.root>
            </systemPropertyVariables>
            <properties>
              <configurationParameters>${test.platform}</configurationParameters>
            </properties>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <profile>
      <id>spark</id>
      <modules>
        <module>scenarios/spark</module>
      </modules>
    </profile>
    <profile>
      <id>slow</id>
      <properties>
        <groups>slow</groups>
        <excludedGroups>full</excludedGroups>
      </properties>
    </profile>
    <profile>
      <id>full</id>
      <properties>
        <groups>full</groups>
        <excludedGroups>slow</excludedGroups>
      </properties>
    </profile>
    <!-- The launcher's build. Its own folder keeps unchecked classes from passing for checked ones. -->
    <profile>
      <id>quick</id>
      <activation>
        <property>
          <name>quick</name>
        </property>
      </activation>
      <properties>
        <build.folder>target/quick</build.folder>
        <maven.test.skip>true</maven.test.skip>
        <assembly.skipAssembly>true</assembly.skipAssembly>
        <exec.skip>true</exec.skip>
      </properties>
    </profile>
    <profile>
      <id>checks</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <modules>
        <module>.mvn/lint</module>
      </modules>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <failOnWarning>${warnings.fail}</failOnWarning>
                  <compilerArgs>
                    <arg>-Xlint:all,-processing,-serial,-options,-path,-classfile</arg>
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <!-- Numerical records hold arrays, and enums index columns: both are meant. -->
                    <arg>-Xplugin:ErrorProne -Xep:NullAway:WARN -XepOpt:NullAway:AnnotatedPackages=org.exitwave -Xep:ArrayRecordComponent:OFF -Xep:EnumOrdinal:OFF</arg>
                  </compilerArgs>
                  <annotationProcessorPaths>
                    <path>
                      <groupId>com.google.errorprone</groupId>
                      <artifactId>error_prone_core</artifactId>
                      <version>2.42.0</version>
                    </path>
                    <path>
                      <groupId>com.uber.nullaway</groupId>
                      <artifactId>nullaway</artifactId>
                      <version>0.13.2</version>
                    </path>
                  </annotationProcessorPaths>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <version>3.5.0</version>
            <configuration>
              <java>
                <includes>
                  <include>src/**/*.java</include>
                  <include>docs/**/*.java</include>
                </includes>
                <palantirJavaFormat>
                  <version>2.89.0</version>
                </palantirJavaFormat>
              </java>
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
    </profile>
  </profiles>
</project>
