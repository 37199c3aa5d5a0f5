<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>mcptt</groupId>
    <artifactId>mcptt-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>relay-daemon</artifactId>
  <description>Relaying by UEs: to the network, within groups, and along routes</description>

  <dependencies>
    <dependency>
      <groupId>mcptt</groupId>
      <artifactId>mcptt-core</artifactId>
    </dependency>
    <dependency>
      <groupId>mcptt</groupId>
      <artifactId>mcptt-core</artifactId>
      <type>test-jar</type>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-statistics-distribution</artifactId>
      <version>1.2</version>
    </dependency>
    <dependency>
      <groupId>org.jgrapht</groupId>
      <artifactId>jgrapht-core</artifactId>
      <version>1.5.2</version>
    </dependency>
    <dependency>
      <groupId>com.carrotsearch</groupId>
      <artifactId>hppc</artifactId>
      <version>0.10.0</version>
    </dependency>
  </dependencies>
</project>
