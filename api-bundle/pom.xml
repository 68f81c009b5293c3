<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.pixmount</groupId>
    <artifactId>pixmount</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>pixmount-api</artifactId>
  <name>Pixmount API</name>
  <description>The contracts and value types that callers and formats share.</description>

  <properties>
    <api.private>false</api.private>
  </properties>
</project>
