<!-- The Ant steps of the `windows` profile, which bundles a Java runtime with the plugin. -->
<project name="runtime">
  <target name="check-jdk">
    <fail unless="windows.jdk"
          message="Name a JDK for Windows x64: mvn -Pwindows -Dwindows.jdk=DIR package"/>
    <fail message="windows.jdk must be a JDK for Windows x64, with bin/java.exe and jmods: ${windows.jdk}">
      <condition>
        <not>
          <and>
            <available file="${windows.jdk}/bin/java.exe"/>
            <available file="${windows.jdk}/jmods/java.base.jmod"/>
            <resourcecontains resource="${windows.jdk}/release" substring="x86_64"/>
          </and>
        </not>
      </condition>
    </fail>
  </target>

  <target name="link">
    <!-- Off Windows, the JDK that runs Maven does the linking. Its major version must be the same. -->
    <condition property="jdk.tools" value="${windows.jdk}/bin" else="${java.home}/bin">
      <os family="windows"/>
    </condition>
    <!-- Only our own classes are asked. The libraries also name java.desktop, java.sql and java.xml,
         to convert types that we never hand them. -->
    <exec executable="${jdk.tools}/jdeps" outputproperty="own.modules" logError="true" failonerror="true">
      <arg value="--print-module-deps"/>
      <arg value="--ignore-missing-deps"/>
      <arg file="target/classes"/>
    </exec>
    <delete dir="target/runtime"/>
    <exec executable="${jdk.tools}/jlink" failonerror="true">
      <arg value="--module-path"/>
      <arg file="${windows.jdk}/jmods"/>
      <!-- SnakeYAML logs, and a console may use a legacy code page that java.base lacks. -->
      <arg value="--add-modules=${own.modules},java.logging,jdk.charsets"/>
      <arg value="--strip-java-debug-attributes"/>
      <arg value="--no-header-files"/>
      <arg value="--no-man-pages"/>
      <arg value="--output"/>
      <arg file="target/runtime"/>
    </exec>
  </target>

  <target name="check-size">
    <property name="archive" location="target/win-hooks-windows-x64.zip"/>
    <fail message="${archive} is missing, or not under 25 MB.">
      <condition>
        <or>
          <not>
            <available file="${archive}"/>
          </not>
          <length file="${archive}" when="ge" length="25000000"/>
        </or>
      </condition>
    </fail>
  </target>
</project>
