<?xml version="1.0" encoding="UTF-8"?>
<!-- Hadoop's settings. If you run HDFS already, use its core-site.xml and hdfs-site.xml instead. -->
<configuration>
  <property>
    <name>fs.defaultFS</name>
    <value>hdfs://namenode.example:8020</value>
    <description>The file system that all machines share; file:/// for a folder mounted at the same path on each.</description>
  </property>
</configuration>
