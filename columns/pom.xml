<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>exdiv</groupId>
    <artifactId>exdiv-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>exdiv-columns</artifactId>
  <description>Turns the cells of a row into checked values.</description>

  <properties>
    <module.name>exdiv.columns</module.name>
    <!-- Nothing in this module is public API. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>exdiv</groupId>
      <artifactId>exdiv-surface</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
