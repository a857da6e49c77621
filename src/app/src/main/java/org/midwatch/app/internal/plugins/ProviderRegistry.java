package org.midwatch.app.internal.plugins;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.midwatch.app.internal.host.Home;
import org.midwatch.app.internal.host.Host;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.ProviderFactory;
import org.midwatch.circuit.provider.Simulator;
import org.midwatch.circuit.provider.Surroundings;

/** The providers that ship with Midwatch, and those in the home's plugins folder. */
public final class ProviderRegistry {
  private final Host host;
  private final Home home;
  private final Consumer<String> warnings;
  private final Consumer<String> expiries;
  private final Map<String, ProviderFactory> byName = new TreeMap<>();

  public ProviderRegistry(Host host, Home home, Consumer<String> warnings) {
    this.host = host;
    this.home = home;
    this.warnings = warnings;
    expiries = warnings;
    ServiceLoader.load(ProviderFactory.class)
        .forEach(factory -> byName.put(factory.name(), factory));
    addPlugins();
  }

  private ProviderRegistry(
      ProviderRegistry loaded, Consumer<String> warnings, Consumer<String> expiries) {
    host = loaded.host;
    home = loaded.home;
    this.warnings = warnings;
    this.expiries = expiries;
    byName.putAll(loaded.byName);
  }

  /** The same providers, which also pass their expiry warnings to a listener. */
  public ProviderRegistry withExpiryListener(Consumer<String> listener) {
    return new ProviderRegistry(this, warnings, expiries.andThen(listener));
  }

  public ProviderRegistry withoutWarnings() {
    return new ProviderRegistry(this, warning -> {}, expiry -> {});
  }

  public void warn(String message) {
    warnings.accept(message);
  }

  public Collection<ProviderFactory> all() {
    return byName.values();
  }

  public Simulator.Twins twins() {
    return ServiceLoader.load(Simulator.Twins.class).findFirst().orElseThrow();
  }

  public Provider create(ProviderFactory factory, Section settings) {
    return factory.create(
        settings,
        new Surroundings(
            host.environment(),
            host.userHome(),
            home.cache(factory.name()),
            host.clock(),
            warnings,
            expiries));
  }

  // A broken plugin must not stop the plans that do not use it.
  private void addPlugins() {
    if (!Files.isDirectory(home.plugins())) {
      return;
    }
    try {
      ClassLoader plugins = new URLClassLoader(jars(), ProviderRegistry.class.getClassLoader());
      for (ServiceLoader.Provider<ProviderFactory> found :
          ServiceLoader.load(ProviderFactory.class, plugins).stream().toList()) {
        if (found.type().getClassLoader() == plugins) {
          ProviderFactory factory = found.get();
          if (byName.putIfAbsent(factory.name(), factory) != null) {
            warnings.accept(
                home.plugins()
                    + ": "
                    + found.type().getName()
                    + " is ignored, because there already is a provider called "
                    + factory.name()
                    + "; rename it");
          }
        }
      }
    } catch (IOException | ServiceConfigurationError | LinkageError e) {
      warnings.accept(
          home.plugins()
              + ": a plugin could not be loaded ("
              + e.getMessage()
              + "); build it for Java 17, and put the jars that it needs beside it");
    }
  }

  private URL[] jars() throws IOException {
    List<URL> jars = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(home.plugins(), "*.jar")) {
      for (Path file : files) {
        jars.add(file.toUri().toURL());
      }
    }
    return jars.stream().sorted(Comparator.comparing(URL::toString)).toArray(URL[]::new);
  }
}
