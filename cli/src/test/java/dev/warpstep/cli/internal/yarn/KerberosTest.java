package dev.warpstep.cli.internal.yarn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.collect.Iterables;
import dev.warpstep.cli.internal.Client;
import dev.warpstep.cli.internal.Depots;
import dev.warpstep.internal.bsp.connection.Connection;
import dev.warpstep.internal.bsp.connection.ConnectionSettings;
import dev.warpstep.internal.bsp.connection.Secret;
import dev.warpstep.internal.bsp.control.ControlLink;
import dev.warpstep.internal.bsp.hama.task.JobSettings;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.filesystem.Storage;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.kerby.kerberos.kerb.server.SimpleKdcServer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** YARN and HDFS that take nobody's word for who they are. Containers have only their tokens. */
@Tag("slow")
@Tag("cluster")
class KerberosTest {
  private static final String SERVICE = "hadoop/localhost@EXAMPLE.COM";
  private static final String USER = "simulator";

  private static SimpleKdcServer kdc;
  private static TestYarn yarn;
  private static Depots depots;
  private static Path home;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    home = folder;
    depots = new Depots(home);
    File keytab = home.resolve("hadoop.keytab").toFile();
    startKdc(keytab);
    Map<String, String> secure = new HashMap<>();
    secure.put("hadoop.security.authentication", "kerberos");
    secure.put("dfs.block.access.token.enable", "true");
    secure.put("ignore.secure.ports.for.testing", "true");
    secure.put("dfs.web.authentication.kerberos.principal", SERVICE);
    for (String daemon : List.of("dfs.namenode", "dfs.datanode")) {
      secure.put(daemon + ".kerberos.principal", SERVICE);
      secure.put(daemon + ".keytab.file", keytab.getPath());
    }
    for (String daemon : List.of("yarn.resourcemanager", "yarn.nodemanager")) {
      secure.put(daemon + ".principal", SERVICE);
      secure.put(daemon + ".keytab", keytab.getPath());
    }
    secure.put(JobSettings.JAVA_OPTIONS, realmOption());
    Configuration login = new Configuration();
    secure.forEach(login::set);
    UserGroupInformation.setConfiguration(login);
    UserGroupInformation.loginUserFromKeytab(SERVICE, keytab.getPath());
    yarn = new TestYarn(home, secure);
    org.apache.hadoop.fs.Path usersHome = new org.apache.hadoop.fs.Path("/user/" + USER);
    yarn.files().mkdirs(usersHome);
    yarn.files().setOwner(usersHome, USER, null);
  }

  @AfterAll
  static void stop() throws Exception {
    try {
      yarn.close();
    } finally {
      kdc.stop();
    }
  }

  @Test
  void aRunPassesAndNoneOfItsPortsAdmitsAStranger() throws Exception {
    Folder out = yarn.folder("/user/" + USER + "/run");
    depots.brake();
    try (Client client = run("ticket", out)) {
      client.runsUntil(() -> !out.folder("checkpoints").list().isEmpty());
      List<InetSocketAddress> ports = new ArrayList<>();
      for (ProcessHandle process : Iterables.concat(yarn.masters(), yarn.tasks())) {
        ports.addAll(OpenPorts.of(process));
      }
      // The master's for clients and for tasks, and one of each task.
      assertThat(ports).hasSize(4).allSatisfy(KerberosTest::turnsAwayAnotherSecret);
      depots.release();
      assertThat(client.finish().succeeded().err()).doesNotContain("retry");
    } finally {
      depots.release();
    }

    assertThat(Depots.Answer.in(out)).isEqualTo(depots.undisturbed());
    assertThat(
            yarn.files()
                .getFileStatus(new org.apache.hadoop.fs.Path(out + "/result.json"))
                .getOwner())
        .isEqualTo(USER);
    yarn.requireNothingLeftOf(USER);
  }

  @Test
  void aUserWithoutATicketIsToldSo() throws Exception {
    try (Client client = run("no-ticket", Storage.folder(home.resolve("out").toString()))) {
      assertThat(client.finish().err()).contains("KERBEROS", "kinit").doesNotContain("\tat ");
    }
  }

  private static Client run(String ticketCache, Folder out) throws IOException {
    return Client.start(
        home,
        "export KRB5CCNAME=%s HADOOP_CONF_DIR=conf JDK_JAVA_OPTIONS=%s; warpstep run --yarn --encrypt --engine async --peers 4 --container-cores 2 --checkpoint-every 0.5"
            .formatted(ticketCache, realmOption()),
        depots.with("--out", out));
  }

  private static void turnsAwayAnotherSecret(InetSocketAddress port) {
    ConnectionSettings stranger =
        ConnectionSettings.of(Secret.random(), true, Duration.ofSeconds(8));
    assertThat(
            IntStream.of(ControlLink.SUPERVISOR, 0, 1)
                .mapToObj(
                    listener -> catchThrowable(() -> Connection.call(port, 1, listener, stranger)))
                .map(Throwable::getMessage))
        .containsExactlyInAnyOrder(
            "it does not hold the same secret",
            "another process answers there",
            "another process answers there");
  }

  private static void startKdc(File keytab) throws Exception {
    kdc = new SimpleKdcServer();
    kdc.setWorkDir(home.toFile());
    kdc.setKdcHost("127.0.0.1");
    kdc.setAllowUdp(false);
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      kdc.setKdcTcpPort(free.getLocalPort());
    }
    kdc.init();
    kdc.start();
    kdc.createAndExportPrincipals(keytab, SERVICE);
    String password = UUID.randomUUID().toString();
    kdc.createPrincipal(USER, password);
    kdc.getKrbClient()
        .storeTicket(
            kdc.getKrbClient().requestTgt(USER + "@EXAMPLE.COM", password),
            home.resolve("ticket").toFile());
  }

  private static String realmOption() {
    return "-Djava.security.krb5.conf=" + home.resolve("krb5.conf");
  }
}
