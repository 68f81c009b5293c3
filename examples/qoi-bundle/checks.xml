<?xml version="1.0" encoding="UTF-8"?>
<!-- Runs Pixmount's own linter and type checks on this example. A copy of it can delete this file. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.pixmount</groupId>
    <artifactId>pixmount</artifactId>
    <version>1.2.0</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>pixmount-example-qoi-checks</artifactId>
  <name>Pixmount example: QOI (checks)</name>

  <properties>
    <fuzz.skip>false</fuzz.skip>
    <fuzz.target>dev.pixmount.example.qoi.QoiFuzzer</fuzz.target>
    <maven.install.skip>true</maven.install.skip>
    <skipTests>true</skipTests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.pixmount</groupId>
      <artifactId>pixmount-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.pixmount</groupId>
      <artifactId>pixmount-testkit</artifactId>
    </dependency>
  </dependencies>

  <build>
    <directory>target/checks</directory>
  </build>
</project>
