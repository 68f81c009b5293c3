<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.pixmount</groupId>
    <artifactId>pixmount</artifactId>
    <version>1.2.0</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>pixmount-imageio</artifactId>
  <name>Pixmount ImageIO bridge</name>
  <description>Turns ImageIO plug-ins into formats, and offers the formats to ImageIO.</description>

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
      <groupId>dev.pixmount</groupId>
      <artifactId>pixmount-testkit</artifactId>
    </dependency>
  </dependencies>
</project>
