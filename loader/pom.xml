<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>exdiv</groupId>
    <artifactId>exdiv-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>exdiv-loader</artifactId>
  <description>Reads chains, books and markets from the files of vendors and brokers.</description>

  <properties>
    <module.name>exdiv.loader</module.name>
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
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>2.22.4</version>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel-reader</artifactId>
      <version>0.20.2</version>
    </dependency>
  </dependencies>
</project>
