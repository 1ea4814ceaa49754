<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>windows-x64</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <componentDescriptors>
    <componentDescriptor>src/assembly/files.xml</componentDescriptor>
  </componentDescriptors>
  <fileSets>
    <fileSet>
      <directory>target/runtime</directory>
      <outputDirectory>runtime</outputDirectory>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
      <excludes>
        <!-- Windows 10 and later have this C runtime, and ignore a program's own copy. -->
        <exclude>bin/api-ms-win-*.dll</exclude>
        <exclude>bin/ucrtbase.dll</exclude>
        <exclude>bin/javaw.exe</exclude>
        <exclude>bin/keytool.exe</exclude>
        <exclude>lib/jvm.lib</exclude>
      </excludes>
    </fileSet>
  </fileSets>
</assembly>
