package org.midwatch.acceptance.providers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.circuit.provider.ProviderException;

/** What the contract's test classes share. */
abstract class ProviderContract {
  static SharedVendors vendors;

  @BeforeAll
  static void prepareVendors(@TempDir Path caches) {
    vendors = new SharedVendors(caches);
  }

  @AfterAll
  static void stopVendors() {
    vendors.close();
  }

  static void assertFails(ProviderException.Kind kind, Runnable call) {
    assertThatThrownBy(call::run)
        .isInstanceOfSatisfying(
            ProviderException.class,
            failure -> assertThat(failure.kind()).as(failure.getMessage()).isEqualTo(kind));
  }
}
