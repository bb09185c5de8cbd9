<?xml version="1.0" encoding="UTF-8"?>
<!-- Copy the properties and the plugin into the topmost pom.xml. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>com.example</groupId>
  <artifactId>harbour</artifactId>
  <version>1.0</version>
  <packaging>pom</packaging>

  <properties>
    <style.executable>style</style.executable>
    <style.trunk>origin/main</style.trunk>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <!-- mvn verify. One run covers the whole repository, so no module inherits it. -->
          <execution>
            <id>style-check</id>
            <inherited>false</inherited>
            <phase>verify</phase>
            <goals><goal>exec</goal></goals>
            <configuration>
              <executable>${style.executable}</executable>
              <arguments><argument>check</argument></arguments>
            </configuration>
          </execution>
          <!-- mvn -N exec:exec@style-format -->
          <execution>
            <id>style-format</id>
            <inherited>false</inherited>
            <goals><goal>exec</goal></goals>
            <configuration>
              <executable>${style.executable}</executable>
              <arguments>
                <argument>format</argument>
                <argument>--base=${style.trunk}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
