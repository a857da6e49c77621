package org.midwatch.internal.fits;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.midwatch.internal.codes.CodeProtocol;
import org.midwatch.internal.tables.TableProtocol;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.Protocols;

/** Every protocol that {@code fit} may name, by the form of its data. */
public final class FitProtocols {
  private static final List<TableProtocol> OF_TABLES =
      Protocols.ALL.stream()
          .filter(TableProtocol.class::isInstance)
          .map(TableProtocol.class::cast)
          .toList();
  // Found as services, since no plan can name them and so Protocols does not list them.
  private static final List<CodeProtocol> OF_CODES =
      ServiceLoader.load(CodeProtocol.class, CodeProtocol.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .toList();

  private FitProtocols() {}

  public static List<String> names() {
    return Stream.concat(
            OF_TABLES.stream().map(TableProtocol::name), OF_CODES.stream().map(CodeProtocol::name))
        .toList();
  }

  public static Optional<TableProtocol> ofTables(String name) {
    return OF_TABLES.stream().filter(protocol -> Spelling.same(protocol.name(), name)).findFirst();
  }

  public static Optional<CodeProtocol> ofCodes(String name) {
    return OF_CODES.stream().filter(protocol -> Spelling.same(protocol.name(), name)).findFirst();
  }
}
