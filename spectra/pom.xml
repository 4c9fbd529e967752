<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mora</groupId>
    <artifactId>mora</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>mora-spectra</artifactId>
  <description>Linear-noise spectra and moments, and spectral estimators.</description>


  <dependencies>
    <dependency>
      <groupId>org.mora</groupId>
      <artifactId>mora-solver</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.wendykierp</groupId>
      <artifactId>JTransforms</artifactId>
    </dependency>
  </dependencies>
</project>
