package org.midwatch.app.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** Offers STARTTLS, which GreenMail lacks, and passes what follows on to a plain mail server. */
public final class StartTlsProxy implements AutoCloseable {
  private final ServerSocket listener;
  private final SSLContext tls = SSLContext.getInstance("TLS");
  private final List<String> commands = new CopyOnWriteArrayList<>();

  public StartTlsProxy(int port, Path keys, int serverPort)
      throws IOException, GeneralSecurityException {
    char[] password = "changeit".toCharArray();
    KeyManagerFactory managers = KeyManagerFactory.getInstance("PKIX");
    managers.init(KeyStore.getInstance(keys.toFile(), password), password);
    tls.init(managers.getKeyManagers(), null, null);
    listener = new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
    new Thread(
            () -> {
              while (!listener.isClosed()) {
                try (Socket client = listener.accept();
                    Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort)) {
                  relay(client, server);
                } catch (IOException e) {
                  // The client has left or refused the certificate, or the test is over.
                }
              }
            })
        .start();
  }

  /** The commands that came before the encryption. */
  public List<String> unencryptedCommands() {
    return commands;
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }

  private void relay(Socket client, Socket server) throws IOException {
    for (String reply : List.of(line(server), "250-proxy\r\n250 STARTTLS\r\n")) {
      client.getOutputStream().write(reply.getBytes(UTF_8));
      commands.add(line(client).replaceFirst("(?s)\\s.*", ""));
    }
    client.getOutputStream().write("220 go on\r\n".getBytes(UTF_8));
    Socket secure = tls.getSocketFactory().createSocket(client, null, true);
    new Thread(() -> copy(server, secure)).start();
    copy(secure, server);
  }

  private static void copy(Socket from, Socket to) {
    try {
      from.getInputStream().transferTo(to.getOutputStream());
    } catch (IOException e) {
      // One side has hung up.
    }
  }

  private static String line(Socket from) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = 0; next != '\n' && (next = from.getInputStream().read()) >= 0; ) {
      line.append((char) next);
    }
    return line.toString();
  }
}
