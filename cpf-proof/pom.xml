<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.cpf</groupId>
    <artifactId>cpf-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>cpf-proof</artifactId>
  <description>Exact certificates for and against complete positivity.</description>

  <properties>
    <module.name>dev.cpf.proof</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.cpf</groupId>
      <artifactId>cpf-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.cpf</groupId>
      <artifactId>cpf-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
  </dependencies>
</project>
