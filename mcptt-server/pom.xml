<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>mcptt</groupId>
    <artifactId>mcptt-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>mcptt-server</artifactId>
  <description>Registrar, participating and controlling functions, floor arbitration and media fan-out</description>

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
      <groupId>com.nimbusds</groupId>
      <artifactId>nimbus-jose-jwt</artifactId>
      <version>10.10</version>
    </dependency>
  </dependencies>
</project>
