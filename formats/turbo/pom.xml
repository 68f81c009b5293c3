<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.pixmount</groupId>
    <artifactId>pixmount</artifactId>
    <version>1.2.0</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>pixmount-jpg-turbo</artifactId>
  <name>Pixmount JPEG (libjpeg-turbo)</name>
  <description>Reads and writes JPEG with the system's libjpeg-turbo.</description>

  <dependencies>
    <dependency>
      <groupId>dev.pixmount</groupId>
      <artifactId>pixmount-native-calls</artifactId>
    </dependency>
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
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.log</artifactId>
      <version>${osgi-log.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component</artifactId>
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
