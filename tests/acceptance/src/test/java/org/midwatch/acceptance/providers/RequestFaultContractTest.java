package org.midwatch.acceptance.providers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.Fault;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.acceptance.fakes.Stage;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.JobStatus;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.circuit.provider.Target;

/** Every fault of a single request, at every stage, on every route. */
class RequestFaultContractTest extends ProviderContract {
  private static final Set<Fault> UNCLEAR =
      EnumSet.of(
          Fault.SERVER_ERROR,
          Fault.SERVER_ERROR_AFTER_EFFECT,
          Fault.HTML_ERROR,
          Fault.HTML_SUCCESS,
          Fault.LOST_REQUEST,
          Fault.LOST_REPLY,
          Fault.CUT_BODY,
          Fault.BROKEN_STREAM);

  // The sampler's encodings differ only in their results, and the direct API's flavours not at all.
  static Stream<Arguments> stages() {
    Stream<Arguments> all =
        Stream.of(Route.IBM_SAMPLER, Route.NEXUS, Route.HELIOS, Route.DIRECT_QASM2)
            .flatMap(
                route ->
                    Stream.of(Stage.values())
                        .filter(stage -> stage.occursOn(route))
                        .map(stage -> Arguments.of(route, stage)));
    return Stream.concat(
        all,
        Stream.of(Route.IBM_SAMPLER_PLAIN, Route.IBM_EXECUTOR)
            .map(route -> Arguments.of(route, Stage.FETCH)));
  }

  @ParameterizedTest
  @MethodSource("stages")
  void aFailureIsClassifiedHoldsNoSecretAndLeavesTheProviderUsable(Route route, Stage stage) {
    FakeVendor vendor = vendors.fresh(route);
    Provider provider = vendors.provider(vendor);
    Runnable call = callThatReaches(stage, vendor, provider);
    for (Fault fault : EnumSet.range(Fault.RATE_LIMIT, Fault.FORBIDDEN)) {
      if (!fault.appliesTo(route, stage)) {
        continue;
      }
      if (stage == Stage.LOGIN) {
        vendor.inject(Stage.SUBMIT, Fault.EXPIRED_TOKEN);
      }
      vendor.inject(stage, fault);
      int jobs = vendor.ledger().size();

      ProviderException failure = catchThrowableOfType(ProviderException.class, call::run);

      assertThat(vendor.injectedFaults())
          .last()
          .isEqualTo(new FakeVendor.InjectedFault(stage, fault));
      if (failure == null) {
        assertThat(mayGoUnnoticed(route, stage, fault)).as("%s passed", fault).isTrue();
      } else {
        assertThat(Optional.of(failure.kind()))
            .as("%s: %s", fault, failure.getMessage())
            .isEqualTo(expected(stage, fault));
        assertThat(failure.retryAfter())
            .isEqualTo(fault == Fault.RATE_LIMIT ? FakeVendor.RETRY_AFTER : Duration.ZERO);
        assertThat(failure)
            .hasNoCause()
            .hasMessageNotContainingAny(vendor.secrets().toArray(String[]::new));
      }
      if (fault == Fault.SERVER_ERROR && stage != Stage.LOGIN) {
        assertThat(failure).as("the fake did quote a token").hasMessageContaining("(secret)");
      }
      boolean mayHaveSubmitted = failure == null || failure.kind() == Kind.AMBIGUOUS;
      assertThat(vendor.ledger().size() - jobs)
          .as("jobs created under %s", fault)
          .isBetween(0, mayHaveSubmitted ? 1 : 0);
      call.run();
    }
    assertThat(vendor.complaints()).isEmpty();
    assertThat(vendors.warnings)
        .noneMatch(warning -> vendor.secrets().stream().anyMatch(warning::contains));
  }

  private static Optional<Kind> expected(Stage stage, Fault fault) {
    return switch (fault) {
      case EXPIRED_TOKEN -> Optional.empty();
      case EXPIRED_LOGIN, FORBIDDEN -> Optional.of(Kind.FINAL);
      default ->
          Optional.of(
              stage == Stage.SUBMIT && UNCLEAR.contains(fault) ? Kind.AMBIGUOUS : Kind.PASSING);
    };
  }

  // Nothing is needed from the body of a cancellation's reply, nor from that of Nexus's login.
  private static boolean mayGoUnnoticed(Route route, Stage stage, Fault fault) {
    return fault == Fault.EXPIRED_TOKEN
        || (stage == Stage.CANCEL && (fault == Fault.CUT_BODY || fault == Fault.HTML_SUCCESS))
        || (stage == Stage.LOGIN && route.isNexus() && fault == Fault.CUT_BODY);
  }

  // Logins and uploads are reached through a submission, which they must not make ambiguous.
  private static Runnable callThatReaches(Stage stage, FakeVendor vendor, Provider provider) {
    Target target = provider.connect();
    Batch batch =
        JobFixtures.batch(
            JobFixtures.KEY, target, JobFixtures.SHOTS, List.of(JobFixtures.coins(0)));
    JobId job = provider.submit(batch);
    if (stage == Stage.FETCH) {
      JobFixtures.await(provider, job);
    } else {
      vendor.holdQueue(true);
    }
    JobId queued = provider.submit(JobFixtures.batch("queued", target));
    return switch (stage) {
      case DEVICE -> provider::connect;
      case LOGIN, UPLOAD, SUBMIT -> () -> provider.submit(batch);
      case FIND -> () -> assertThat(provider.find(JobFixtures.KEY)).containsExactly(job);
      case POLL ->
          () -> assertThat(provider.poll(queued).state()).isEqualTo(JobStatus.State.QUEUED);
      case FETCH ->
          () ->
              assertThat(JobFixtures.tables(provider.fetch(job, batch.outline())))
                  .isEqualTo(JobFixtures.tables(vendor.ledger().get(0)));
      case CANCEL -> () -> provider.cancel(queued);
    };
  }

  @Test
  void aSunsetHeaderIsAWarningAndNoFailure() {
    Provider provider =
        vendors.provider(vendors.fresh(Route.NEXUS).inject(Stage.FETCH, Fault.SUNSET));

    JobFixtures.run(provider, 1, List.of(JobFixtures.coins(0)));

    assertThat(vendors.warnings)
        .singleElement()
        .asString()
        .contains("/api/results/v1beta3", "30 Jun 2027");
  }
}
