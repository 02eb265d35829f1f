<?xml version="1.0" encoding="UTF-8"?>
<!-- The defaults of daemons and tasks. A cluster's hama-site.xml overrides them. -->
<configuration>
  <property>
    <name>bsp.master.taskscheduler</name>
    <value>org.apache.hama.bsp.WatchfulScheduler</value>
  </property>
  <property>
    <name>bsp.taskalloc.class</name>
    <value>org.apache.hama.bsp.taskallocation.RoundRobinTaskAllocator</value>
    <description>A task hosts as many peers as a groom has slots, so each groom gets one in turn.</description>
  </property>
  <property>
    <name>bsp.tasks.maximum</name>
    <value>3</value>
  </property>
  <property>
    <name>bsp.groom.rpc.port</name>
    <value>50000</value>
  </property>
  <property>
    <name>bsp.groom.report.address</name>
    <value>127.0.0.1:0</value>
  </property>
  <property>
    <name>hama.log.dir</name>
    <value>${bsp.local.dir}/logs</value>
  </property>
  <property>
    <name>bsp.child.java.opts</name>
    <value>-Djava.system.class.loader=dev.warpstep.internal.hama.daemon.TaskClassLoader --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow -XX:+UseSerialGC -XX:FreqInlineSize=100 -XX:InlineSmallCode=1400 -XX:-OmitStackTraceInFastThrow -XX:-UsePerfData -XX:+ExitOnOutOfMemoryError -XX:CompileCommand=quiet -XX:CompileCommand=exclude,org.apache.hama.bsp.sync.ZooKeeperSyncClientImpl::enterBarrier ${warpstep.task.java.opts}</value>
    <final>true</final>
    <description>No task starts without the class loader, so users set the next key instead.</description>
  </property>
  <property>
    <name>warpstep.task.java.opts</name>
    <value>-Xms32m -XX:MaxRAMPercentage=75</value>
  </property>
  <property>
    <name>hama.zookeeper.property.clientPort</name>
    <value>21810</value>
  </property>
  <property>
    <name>hama.zookeeper.property.clientPortAddress</name>
    <value>${hama.zookeeper.quorum}</value>
  </property>
  <property>
    <name>hama.zookeeper.property.dataDir</name>
    <value>${bsp.local.dir}/zookeeper</value>
  </property>
  <property>
    <name>hama.zookeeper.property.admin.enableServer</name>
    <value>false</value>
  </property>
  <property>
    <name>hama.zookeeper.property.maxClientCnxns</name>
    <value>0</value>
  </property>
  <property>
    <name>hama.zookeeper.property.autopurge.purgeInterval</name>
    <value>1</value>
  </property>
  <property>
    <name>hama.zookeeper.property.forceSync</name>
    <value>no</value>
    <description>ZooKeeper holds only the barriers of running jobs, which need not outlive a crash.</description>
  </property>
</configuration>
