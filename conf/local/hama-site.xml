<?xml version="1.0" encoding="UTF-8"?>
<!--
  Hama in local mode, where the peers of a job are threads of one process.

  The launcher names this folder in the system property warpstep.conf. Settings for Hadoop's file
  systems, such as fs.defaultFS for hdfs:/// locations, go here or in a core-site.xml beside it.
-->
<configuration>
  <property>
    <name>bsp.master.address</name>
    <value>local</value>
    <description>"local" runs each job in this process, through Hama's LocalBSPRunner.</description>
  </property>
  <property>
    <name>bsp.local.tasks.maximum</name>
    <value>1024</value>
    <description>
      The most peers that a job may have; a larger job is refused. Each peer is a thread and keeps
      frames for every other, so memory grows with the square of their number.
    </description>
  </property>
</configuration>
