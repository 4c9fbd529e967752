<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mora</groupId>
    <artifactId>mora</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>mora-verification</artifactId>
  <description>Theory against simulation, and the benchmarks.</description>

  <properties>
    <module.name>org.mora.verification</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.mora</groupId>
      <artifactId>mora-spectra</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mora</groupId>
      <artifactId>mora-models</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-ode</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
