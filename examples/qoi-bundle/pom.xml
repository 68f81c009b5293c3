<?xml version="1.0" encoding="UTF-8"?>
<!-- This pom has no parent, so that the folder builds wherever it is copied. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.pixmount</groupId>
  <artifactId>pixmount-example-qoi</artifactId>
  <version>1.2.0</version>
  <name>Pixmount example: QOI</name>

  <properties>
    <pixmount.version>1.2.0</pixmount.version>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-12-20T00:00:00Z</project.build.outputTimestamp>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.pixmount</groupId>
      <artifactId>pixmount-api</artifactId>
      <version>${pixmount.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
      <version>1.5.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.pixmount</groupId>
      <artifactId>pixmount-testkit</artifactId>
      <version>${pixmount.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <version>7.1.0</version>
        <extensions>true</extensions>
        <executions><execution><id>jar</id><goals><goal>jar</goal></goals></execution></executions>
        <configuration>
          <bnd>
            Bundle-SymbolicName: dev.pixmount.example.qoi
            Import-Package: !org.jspecify.*, *
            -noextraheaders: true
          </bnd>
        </configuration>
      </plugin>
      <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version></plugin>
      <plugin><artifactId>maven-resources-plugin</artifactId><version>3.3.1</version></plugin>
      <plugin><artifactId>maven-surefire-plugin</artifactId><version>3.5.4</version></plugin>
    </plugins>
  </build>
</project>
