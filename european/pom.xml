<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>exdiv</groupId>
    <artifactId>exdiv-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>exdiv-european</artifactId>
  <description>The expansions, the paper's other formulas, and the distribution function.</description>

  <properties>
    <module.name>exdiv.european</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>exdiv</groupId>
      <artifactId>exdiv-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <!-- javac 17 always warns of an incubating module, so warnings cannot be errors here.
               CI fails on any other warning in the log instead. -->
          <execution>
            <id>default-compile</id>
            <configuration>
              <failOnWarning>false</failOnWarning>
              <compilerArgs combine.children="append">
                <arg>--add-modules=jdk.incubator.vector</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <additionalOptions>--add-modules jdk.incubator.vector</additionalOptions>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
