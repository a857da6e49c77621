package org.midwatch.acceptance.providers;

import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.ProviderFactory;
import org.midwatch.circuit.provider.Surroundings;

/** The fakes that one test class shares, and the providers that its tests open. */
final class SharedVendors implements AutoCloseable {
  final List<String> warnings = new ArrayList<>();
  private final Map<Route, FakeVendor> started = new EnumMap<>(Route.class);
  private final List<Provider> opened = new ArrayList<>();
  private final Path caches;

  SharedVendors(Path caches) {
    this.caches = caches;
  }

  /** The route's fake, as new. */
  FakeVendor fresh(Route route) {
    warnings.clear();
    return started.computeIfAbsent(route, Route::start).reset();
  }

  /** A provider as a new process on a new machine would have it, with nothing cached. */
  Provider provider(FakeVendor vendor) {
    return provider(vendor.backend(), vendor.environment(), vendor.userHome());
  }

  Provider simulator(String noise) {
    return provider(
        "backend: {provider: simulator, qubits: 5, noise: " + noise + "}", Map.of(), caches);
  }

  Provider provider(String backend, Map<String, String> environment, Path userHome) {
    Section settings =
        new Document("plan", backend, userHome, environment).root().get("backend").section();
    String name = settings.get("provider").text();
    Surroundings surroundings =
        new Surroundings(
            environment,
            userHome,
            caches.resolve("cache" + opened.size()),
            Clock.systemUTC(),
            warnings::add,
            warnings::add);
    Provider provider =
        ServiceLoader.load(ProviderFactory.class).stream()
            .map(ServiceLoader.Provider::get)
            .filter(factory -> factory.name().equals(name))
            .findFirst()
            .orElseThrow()
            .create(settings.without("provider"), surroundings);
    opened.add(provider);
    return provider;
  }

  @Override
  public void close() {
    opened.forEach(Provider::close);
    started.values().forEach(FakeVendor::close);
  }
}
