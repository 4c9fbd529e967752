<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mora</groupId>
    <artifactId>mora</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>mora-models</artifactId>
  <description>The model language, its compiler and the catalogue.</description>


  <dependencies>
    <dependency>
      <groupId>org.mora</groupId>
      <artifactId>mora-solver</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
    </dependency>
  </dependencies>
</project>
