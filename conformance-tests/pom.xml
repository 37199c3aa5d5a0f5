<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>mcptt</groupId>
    <artifactId>mcptt-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>conformance-tests</artifactId>
  <description>The system simulator and its cases; trace decoding and replay</description>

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
  </dependencies>
</project>
