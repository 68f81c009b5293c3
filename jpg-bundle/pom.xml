<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.pixmount</groupId>
    <artifactId>pixmount</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>pixmount-jpg</artifactId>
  <name>Pixmount JPEG</name>
  <description>Reads and writes JPEG with the codec in the JDK.</description>

  <properties>
    <fuzz.skip>false</fuzz.skip>
    <fuzz.target>dev.pixmount.jpg.JpegFuzzer</fuzz.target>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.pixmount</groupId>
      <artifactId>pixmount-common</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.pixmount</groupId>
      <artifactId>pixmount-codec-support</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.pixmount</groupId>
      <artifactId>pixmount-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.pixmount</groupId>
      <artifactId>pixmount-testkit</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.pixmount</groupId>
      <artifactId>pixmount-jpg-markers</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.pixmount</groupId>
      <artifactId>pixmount-jpg-markers</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
