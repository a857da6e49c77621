package org.midwatch.acceptance.providers;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.LedgerEntry;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.acceptance.fakes.Stage;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.DataSource;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.JobStatus;
import org.midwatch.circuit.provider.JobStatus.State;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.circuit.provider.Target;
import org.midwatch.circuit.qasm.QasmReader;
import org.midwatch.circuit.shots.ShotTable;

/** What a provider must do with a vendor that works: accounts, devices, queues and charges. */
class VendorContractTest extends ProviderContract {
  @ParameterizedTest
  @EnumSource
  void eachStepWorksInANewProcessAndYieldsTheVeryShotsThatWereTaken(Route route) {
    FakeVendor vendor = vendors.fresh(route);
    Provider first = vendors.provider(vendor);
    Batch batch = JobFixtures.batch(JobFixtures.KEY, first.connect());
    JobId job = first.submit(batch);

    if (first.findsJobs()) {
      assertThat(vendors.provider(vendor).find(JobFixtures.KEY)).containsExactly(job);
    }
    JobStatus status = vendors.provider(vendor).poll(job);
    List<Delivery> deliveries = vendors.provider(vendor).fetch(job, batch.outline());

    LedgerEntry entry = vendor.ledger().get(0);
    assertThat(status.state()).isEqualTo(State.COMPLETED);
    assertThat(entry.key()).isEqualTo(JobFixtures.KEY);
    assertThat(JobFixtures.tables(deliveries))
        .hasSameSizeAs(batch.items())
        .doesNotHaveDuplicates()
        .isEqualTo(JobFixtures.tables(entry));
    assertThat(vendors.provider(vendor).fetch(job, batch.outline())).isEqualTo(deliveries);
    assertThat(vendor.complaints()).isEmpty();
    assertThat(vendors.warnings).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void theEstimateIsACloseUpperBoundAndTheChargeIsReported(Route route) {
    FakeVendor vendor = vendors.fresh(route);
    Provider provider = vendors.provider(vendor);
    String round = "h $0; s $1; barrier; cx $0, $1; barrier; c[%d] = measure $1; barrier;";
    Circuit circuit =
        JobFixtures.circuit(8, IntStream.range(0, 8).mapToObj(round::formatted).collect(joining()));
    Batch batch = JobFixtures.batch(JobFixtures.KEY, provider.connect(), 10_000, List.of(circuit));

    JobStatus status = provider.poll(provider.submit(batch));

    assertThat(status.state()).isEqualTo(State.COMPLETED);
    assertThat(status.charged()).hasValueCloseTo(vendor.charged(), within(1e-9));
    assertThat(vendor.charged()).isBetween(0.8 * batch.costCap(), batch.costCap());
  }

  @ParameterizedTest
  @EnumSource
  void aQueuedJobIsCancelledFromANewProcessAndCostsNothing(Route route) {
    FakeVendor vendor = vendors.fresh(route).holdQueue(true);
    Provider provider = vendors.provider(vendor);
    Batch batch = JobFixtures.batch(JobFixtures.KEY, provider.connect());
    JobId job = provider.submit(batch);
    assertThat(provider.poll(job))
        .extracting(JobStatus::state, JobStatus::charged)
        .containsExactly(State.QUEUED, OptionalDouble.empty());

    vendors.provider(vendor).cancel(job);
    vendor.holdQueue(false);

    assertThat(JobFixtures.await(provider, job).state()).isEqualTo(State.CANCELLED);
    assertThat(provider.fetch(job, batch.outline()))
        .hasSameSizeAs(batch.items())
        .hasOnlyElementsOfType(Delivery.Missing.class);
    assertThat(vendor.charged()).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void theOfflineTargetNeedsNeitherNetworkNorCredentials(Route route) {
    FakeVendor vendor = vendors.fresh(route);
    Target target = vendors.provider(vendor.backend(), Map.of(), vendor.userHome()).offlineTarget();

    String text = target.asOpenQasm(target.lower(JobFixtures.coins(0), 1));

    assertThat(QasmReader.read("lowered", text).qubits()).containsExactly(0, 1, 2);
    assertThat(Stream.of(Stage.values()).map(vendor::requests)).containsOnly(0);
  }

  @ParameterizedTest
  @EnumSource
  void connectTellsAnOfflineDeviceFromALostNetworkAndFromAnUnknownDevice(Route route) {
    FakeVendor down = vendors.fresh(route).offline(true);
    String backend = down.backend() + (route.isIbm() ? "" : "  when_offline: stop\n");
    assertFails(
        Kind.UNAVAILABLE, vendors.provider(backend, down.environment(), down.userHome())::connect);
    assertFails(Kind.PASSING, vendors.provider(vendors.fresh(route).unreachable(true))::connect);
    assertFails(
        Kind.FINAL,
        vendors.provider(vendors.fresh(route).device(route.isIbm() ? "ibm_nowhere" : "H2-9"))
            ::connect);
  }

  @ParameterizedTest
  @EnumSource
  void withoutQuotaNothingIsCharged(Route route) {
    FakeVendor vendor = vendors.fresh(route);
    Provider provider = vendors.provider(vendor);
    Batch batch = JobFixtures.batch(JobFixtures.KEY, provider.connect());
    vendor.outOfQuota(true);

    if (route.isIbm()) {
      assertFails(Kind.UNAVAILABLE, provider::connect);
      assertFails(Kind.UNAVAILABLE, () -> provider.submit(batch));
    } else {
      JobStatus status = provider.poll(provider.submit(batch));
      assertThat(status.state()).isEqualTo(State.DEPLETED);
      assertThat(status.detail()).contains("credits");
    }
    assertThat(vendor.charged()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "IBM_SAMPLER, ibm_tiny, HARDWARE",
    "IBM_SAMPLER, mock_tiny, MOCK",
    "NEXUS, H2-1, HARDWARE",
    "NEXUS, H2-1E, EMULATOR",
    "NEXUS, H2-Emulator, EMULATOR",
    "NEXUS, H2-1SC, MOCK",
    "DIRECT_QASM2, H2-1, HARDWARE",
    "DIRECT_QASM2, H2-1E, EMULATOR",
    "DIRECT_QASM2, H2-1SC, MOCK",
    "HELIOS, Helios-1, HARDWARE",
    "HELIOS, Helios-1E, EMULATOR",
    "HELIOS, Helios-1E-lite, EMULATOR",
    "HELIOS, Helios-1SC, MOCK"
  })
  void eachDeviceSaysWhereItsShotsComeFromAndAQuoteIsNoCharge(
      Route route, String device, DataSource source) {
    FakeVendor vendor = vendors.fresh(route).device(device);
    Provider provider = vendors.provider(vendor);
    assertThat(provider.offlineTarget().source()).isEqualTo(source);
    Target target = provider.connect();

    JobStatus status = provider.poll(provider.submit(JobFixtures.batch(JobFixtures.KEY, target)));

    assertThat(target.source()).isEqualTo(source);
    assertThat(target.device().fixedPlaces()).isEqualTo(route.isIbm());
    assertThat(status.state()).isEqualTo(State.COMPLETED);
    assertThat(status.charged()).hasValueCloseTo(vendor.charged(), within(1e-9));
  }

  @ParameterizedTest
  @EnumSource(names = {"IBM_SAMPLER", "NEXUS"})
  void theVendorsOwnCredentialFilesSuffice(Route route) {
    Provider provider = vendors.provider(vendors.fresh(route).savedCredentials());

    assertThat(
            JobFixtures.run(
                    provider, 1, List.of(JobFixtures.circuit(1, "x $0; c[0] = measure $0;")))
                .get(0)
                .isSet(0, 0))
        .isTrue();
  }

  @Test
  void nexusTakesAPasswordToo() {
    FakeVendor vendor = vendors.fresh(Route.NEXUS);
    String backend =
        vendor
            .backend()
            .replace(
                "refresh_token: ${FAKE_NEXUS_TOKEN}",
                "email: ${FAKE_NEXUS_EMAIL}\n  password: ${FAKE_NEXUS_PASSWORD}");

    assertThat(
            vendors
                .provider(backend, vendor.environment(), vendor.userHome())
                .connect()
                .device()
                .name())
        .isEqualTo("H2-1");
    assertThat(vendor.complaints()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aWrongCredentialIsFinalAndIsNotRepeatedBack(Route route) {
    FakeVendor vendor = vendors.fresh(route);
    Map<String, String> environment = new HashMap<>(vendor.environment());
    environment.replaceAll(
        (name, value) -> vendor.secrets().contains(value) ? "mistyped-credential" : value);
    Provider provider = vendors.provider(vendor.backend(), environment, vendor.userHome());

    assertFails(Kind.FINAL, provider::connect);
    assertThatThrownBy(provider::connect).hasMessageNotContaining("mistyped");
  }

  @ParameterizedTest
  @CsvSource({"DIRECT_QASM3, OPENQASM 3.0;", "DIRECT_QASM2, OPENQASM 2.0;"})
  void theDirectRouteSendsTheNewestLanguageThatTheMachineLists(Route route, String header) {
    FakeVendor vendor = vendors.fresh(route);

    JobFixtures.run(vendors.provider(vendor), 1, List.of(JobFixtures.coins(0)));

    assertThat(vendor.ledger().get(0).programs().get(0).text()).startsWith(header);
  }

  @Test
  void aFullNexusJobKeepsEachProgramsShotsApart() {
    FakeVendor vendor = vendors.fresh(Route.NEXUS);

    // More than a page of the listing.
    List<ShotTable> tables =
        JobFixtures.run(
            vendors.provider(vendor),
            JobFixtures.SHOTS,
            IntStream.range(0, 55).mapToObj(JobFixtures::coins).toList());

    assertThat(tables).isEqualTo(JobFixtures.tables(vendor.ledger().get(0)));
  }
}
