<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>exdiv</groupId>
    <artifactId>exdiv-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>exdiv-batch</artifactId>
  <description>Prices whole columns at once, and lays out every result in columns.</description>

  <properties>
    <module.name>exdiv.batch</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>exdiv</groupId>
      <artifactId>exdiv-columns</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>exdiv</groupId>
      <artifactId>exdiv-risk</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
