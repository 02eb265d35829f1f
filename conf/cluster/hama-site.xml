<?xml version="1.0" encoding="UTF-8"?>
<!--
  A template for a cluster of several machines; see docs/standalone.md. Copy this folder to every
  machine and fill in the host names. Clients pass the same folder as their configuration.

  Keep these ports behind a firewall; see the trust model in docs/cluster.md.
-->
<configuration>
  <property>
    <name>bsp.master.address</name>
    <value>master.example:40000</value>
    <description>Where the master listens, and where grooms and clients find it.</description>
  </property>
  <property>
    <name>hama.zookeeper.quorum</name>
    <value>master.example</value>
    <description>Where ZooKeeper listens. An ensemble of your own is a list with commas.</description>
  </property>
  <property>
    <name>hama.zookeeper.property.clientPort</name>
    <value>21810</value>
  </property>
  <property>
    <name>warpstep.secret.file</name>
    <value>/etc/warpstep/secret</value>
    <description>At least 16 random bytes, the same for daemons and clients. Only their holders can run jobs.</description>
  </property>
  <property>
    <name>bsp.system.dir</name>
    <value>/warpstep/system</value>
    <description>Submitted jobs, on the shared file system. The master empties it when it starts.</description>
  </property>
  <property>
    <name>bsp.local.dir</name>
    <value>/var/tmp/warpstep</value>
    <final>true</final>
    <description>Scratch space and tasks' logs, on each machine's own disk. Final, so that no job moves it.</description>
  </property>
  <property>
    <name>bsp.tasks.maximum</name>
    <value>4</value>
    <description>Task slots of each groom: one for each core. It must be the same on the master.</description>
  </property>
  <property>
    <name>bsp.groom.rpc.port</name>
    <value>50000</value>
    <description>Where each groom listens, on its machine's host name. Set bsp.peer.hostname to use another address.</description>
  </property>
  <property>
    <name>warpstep.task.java.opts</name>
    <value>-Xms32m -Xmx2g</value>
    <description>JVM options of each task, with one space between them. -Xmx is for one slot, and all slots of a groom must fit in its memory.</description>
  </property>
  <property>
    <name>warpstep.groom.timeout.seconds</name>
    <value>5</value>
    <description>How long a groom may be silent before the master drops it and kills its jobs.</description>
  </property>
</configuration>
