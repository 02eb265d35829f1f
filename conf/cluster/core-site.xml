<?xml version="1.0" encoding="UTF-8"?>
<!-- Hadoop's settings. Add here what clients of your HDFS need, such as its name services. -->
<configuration>
  <property>
    <name>fs.defaultFS</name>
    <value>hdfs://namenode.example:8020</value>
    <description>The file system that all machines share; file:/// for a folder mounted at the same path on each.</description>
  </property>
</configuration>
