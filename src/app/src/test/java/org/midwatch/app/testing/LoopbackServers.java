package org.midwatch.app.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;

/** Ports, certificates and mail servers for tests of delivery. */
public final class LoopbackServers {
  private LoopbackServers() {}

  public static GreenMail mailServer(int port, String protocol) {
    ServerSetup setup = new ServerSetup(port, "127.0.0.1", protocol);
    setup.setServerStartupTimeout(60_000);
    GreenMail mail = new GreenMail(setup);
    mail.start();
    mail.setUser("lab@example.org", "lab", "mail-s3cret");
    return mail;
  }

  public static Path certificateForLoopback(Path folder) throws IOException, InterruptedException {
    Path keys = folder.resolve("mail.p12");
    assertThat(
            new ProcessBuilder(
                    Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                    "-genkeypair",
                    "-keyalg",
                    "EC",
                    "-dname",
                    "CN=mail",
                    "-ext",
                    "san=ip:127.0.0.1",
                    "-storepass",
                    "changeit",
                    "-keystore",
                    keys.toString())
                .start()
                .waitFor())
        .isZero();
    return keys;
  }

  public static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
