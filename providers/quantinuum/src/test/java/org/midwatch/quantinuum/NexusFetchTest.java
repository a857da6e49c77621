package org.midwatch.quantinuum;

import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.getRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.status;
import static com.github.tomakehurst.wiremock.client.WireMock.urlEqualTo;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathMatching;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.provider.JobStatus;
import org.midwatch.circuit.provider.JobStatus.State;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.ProviderException.Kind;

class NexusFetchTest extends StubbedNexus {
  private static final String RESULTS = "/api/results/v1beta3/";
  private static final String DONE = "'status': 'COMPLETED'";
  private static final Batch.Outline OUTLINE =
      new Batch.Outline("night", Collections.nCopies(2, new Batch.Shape(2, 2)));

  @BeforeEach
  void finish() {
    list(
        CIRCUITS,
        entry("spare", "night-0", "") + "," + entry("a", "night-0", ""),
        entry("b", "night-1", ""));
    job(DONE, item("b", DONE, "rb"), item("a", DONE, "ra"));
    stub("GET", RESULTS + "ra", result("[64], [64]"));
    stub("GET", RESULTS + "rb", result("[128], [192]"));
  }

  @ParameterizedTest
  @CsvSource({
    "SUBMITTED, QUEUED",
    "QUEUED, QUEUED",
    "RUNNING, RUNNING",
    "RETRYING, RUNNING",
    "CANCELLING, RUNNING",
    "PONDERING, RUNNING",
    "COMPLETED, COMPLETED",
    "ERROR, FAILED",
    "CANCELLED, CANCELLED",
    "TERMINATED, FAILED",
    "DEPLETED, DEPLETED"
  })
  void eachWordHasItsStateAndOnlyAnEndedJobIsCharged(String word, State state) {
    job("'status': '" + word + "', 'cost': 5.84");
    JobStatus status = h2().poll(JOB);
    assertThat(status.state()).isEqualTo(state);
    assertThat(status.charged())
        .isEqualTo(state.hasEnded() ? OptionalDouble.of(5.84) : OptionalDouble.empty());
  }

  @Test
  void aJobIsNotCompleteUntilItsResultsAreNamed() {
    job(DONE, item("a", DONE, "ra"), item("b", DONE, ""));
    Provider provider = h2();
    assertThat(provider.poll(JOB).state()).isEqualTo(State.RUNNING);

    user.now = user.now.plus(Duration.ofHours(1));
    assertThat(provider.poll(JOB).state()).isEqualTo(State.COMPLETED);
    assertOnlyTheSecondIsHeld(provider);
  }

  @ParameterizedTest
  @CsvSource({"ERROR, QUEUED, ''", "ERROR, RUNNING, rb", "CANCELLED, CANCELLING, rb"})
  void anItemThatOutlivesItsJobIsWaitedFor(String jobWord, String itemWord, String partial) {
    job(
        "'status': '" + jobWord + "'",
        item("a", DONE, "ra"),
        item("b", "'status': '" + itemWord + "'", partial));
    assertThat(h2().poll(JOB).state()).isEqualTo(State.RUNNING);
    assertOnlyTheSecondIsHeld(h2());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "404|{'message': 'no such result'}",
        "422|{'message': 'cannot be serialised'}",
        "403|{'message': 'not yours'}",
        "200|{'data': {'attributes': {'readouts': [[0]]}}}",
        "200|{'data': {'attributes': {'bits': [['m',[0]]], 'shots': {'array': [[0]]}}}}"
      })
  void aResultThatCannotBeReadNowIsNotGivenUp(int status, String body) {
    stub("GET", RESULTS + "rb", reply(status, body), result("[192]"));
    Provider provider = h2();
    assertOnlyTheSecondIsHeld(provider);
    assertThat(QuantinuumTestUser.rows(provider.fetch(JOB, OUTLINE).get(1))).containsExactly("11");
    SERVER.verify(1, getRequestedFor(urlEqualTo(RESULTS + "ra?scope=user")));
  }

  @Test
  void aCompletedJobWithoutItemsIsNotGivenUp() {
    job(DONE);
    assertThat(h2().fetch(JOB, OUTLINE)).hasSize(2).hasOnlyElementsOfType(Delivery.Held.class);
  }

  @Test
  void aHardwareJobIsNotReadAsASyntaxCheckWhenThePlansDeviceHasChanged() {
    stub(
        "GET",
        JOBS + "/j1",
        reply(
            200,
            "{'data': {'attributes': {'status': {"
                + DONE
                + "}, 'definition': {'backend_config':"
                + " {'device_name': 'H2-1'}, 'items': ["
                + item("a", DONE, "ra")
                + ","
                + item("b", DONE, "")
                + "]}}}}"));
    assertOnlyTheSecondIsHeld(provider("device: H2-1SC"));
  }

  private static void assertOnlyTheSecondIsHeld(Provider provider) {
    List<Delivery> deliveries = provider.fetch(JOB, OUTLINE);
    assertThat(QuantinuumTestUser.rows(deliveries.get(0))).containsExactly("10", "10");
    assertThat(QuantinuumTestUser.whyHeld(deliveries.get(1))).isNotBlank();
  }

  @Test
  void aSyntaxCheckNeedsNoResultAndItsQuoteIsNoCharge() {
    job(DONE + ", 'cost': 11.5", item("a", DONE, ""), item("b", DONE, ""));
    Provider checker = provider("device: H2-1SC");
    assertThat(checker.poll(JOB))
        .isEqualTo(
            new JobStatus(
                State.COMPLETED,
                "the syntax checker quotes 11.5 HQC, and charges nothing",
                OptionalDouble.of(0)));
    assertThat(checker.fetch(JOB, OUTLINE))
        .extracting(QuantinuumTestUser::rows)
        .containsExactly(List.of("00", "00"), List.of("00", "00"));
  }

  @Test
  void itemsAreMatchedByNameWhateverTheirOrder() {
    assertThat(h2().fetch(JOB, OUTLINE))
        .extracting(QuantinuumTestUser::rows)
        .containsExactly(List.of("10", "10"), List.of("01", "11"));
    assertThat(user.home.resolve("cache/snapshots/night.json")).content().contains("H2-1");
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 422})
  void aCircuitThatIsNotListedIsAskedForAndADeletedOneIsNotGuessed(int listingStatus) {
    stub("GET", CIRCUITS, reply(listingStatus, "{'data': []}"));
    stub("GET", CIRCUITS + "/b", reply(200, "{'data': " + entry("b", "night-1", "") + "}"));
    stub("GET", CIRCUITS + "/a", reply(404, "{'message': 'no such circuit'}"));
    List<Delivery> deliveries = h2().fetch(JOB, OUTLINE);
    assertThat(QuantinuumTestUser.whyHeld(deliveries.get(0))).contains("renamed");
    assertThat(QuantinuumTestUser.rows(deliveries.get(1))).containsExactly("01", "11");
  }

  @Test
  void aFailedItemDoesNotHideThePartialShotsOfAnother() {
    job(
        "'status': 'ERROR'",
        item("a", "'status': 'ERROR', 'cost': 0, 'error_detail': 'no gate s3cret-id'", ""),
        item("b", "'status': 'DEPLETED', 'cost': 5.5", "rb"));
    stub("GET", RESULTS + "rb", result("[192]"));
    JobStatus status = h2().poll(JOB);
    assertThat(status.detail())
        .contains("2 of 2 circuits failed", "no gate")
        .doesNotContain(SECRET);
    assertThat(status.charged()).hasValue(5.5);
    List<Delivery> deliveries = h2().fetch(JOB, OUTLINE);
    assertThat(QuantinuumTestUser.reason(deliveries.get(0)))
        .contains("no gate")
        .doesNotContain(SECRET);
    assertThat(QuantinuumTestUser.rows(deliveries.get(1))).containsExactly("11");
  }

  @Test
  void aPassingFailureLosesNothingAndRepeatsNoDownload() {
    stub(
        "GET", RESULTS + "ra", reply(502, "<html>"), reply(200, "{'data': {'attri"), result("[0]"));
    Provider provider = h2();
    assertFails(Kind.PASSING, () -> provider.fetch(JOB, OUTLINE));
    assertFails(Kind.PASSING, () -> provider.fetch(JOB, OUTLINE));
    assertThat(provider.fetch(JOB, OUTLINE))
        .extracting(QuantinuumTestUser::rows)
        .containsExactly(List.of("00"), List.of("01", "11"));
    SERVER.verify(1, getRequestedFor(urlEqualTo(RESULTS + "rb?scope=user")));
  }

  @ParameterizedTest
  @ValueSource(strings = {RESULTS + "rb", CIRCUITS + "/b"})
  void anItemThatAlwaysFailsDoesNotHoldUpTheOthers(String broken) {
    list(CIRCUITS, entry("a", "night-0", ""));
    stub("GET", CIRCUITS + "/b", reply(200, "{'data': " + entry("b", "night-1", "") + "}"));
    stub("GET", broken, reply(500, "{'message': 'corrupt record'}"));
    Provider provider = h2();
    assertFails(Kind.PASSING, () -> provider.fetch(JOB, OUTLINE));
    assertFails(Kind.PASSING, () -> provider.fetch(JOB, OUTLINE));
    assertOnlyTheSecondIsHeld(provider);
    assertThat(QuantinuumTestUser.whyHeld(provider.fetch(JOB, OUTLINE).get(1)))
        .contains("corrupt record");
  }

  @Test
  void anOutageOfAllResultsStaysAFailureToRetry() {
    SERVER.stubFor(get(urlPathMatching(RESULTS + ".*")).willReturn(status(503)));
    Provider provider = h2();
    for (int attempt = 0; attempt < 5; attempt++) {
      assertFails(Kind.PASSING, () -> provider.fetch(JOB, OUTLINE));
    }
  }

  @Test
  void everyReadOfAUsersObjectsNamesItsScope() {
    h2().fetch(JOB, OUTLINE);
    list(JOBS);
    h2().find("night");
    assertThat(SERVER.findAll(getRequestedFor(urlPathMatching("/api/.*"))))
        .allMatch(request -> request.queryParameter("scope").containsValue("user"))
        .extracting(request -> request.getUrl().replaceFirst("/api/(\\w+).*", "$1"))
        .contains("jobs", "circuits", "projects", "results");
  }

  @Test
  void aResultThatIsGoneIsMissing() {
    stub("GET", RESULTS + "ra", status(410));
    List<Delivery> deliveries = h2().fetch(JOB, OUTLINE);
    assertThat(QuantinuumTestUser.reason(deliveries.get(0))).contains("no longer");
    assertThat(QuantinuumTestUser.rows(deliveries.get(1))).hasSize(2);
  }

  @Test
  void aWithdrawnPathFailsUntilThePlanNamesTheNextVersion() {
    SERVER.stubFor(
        get(urlPathMatching(RESULTS + ".*")).willReturn(reply(404, "{'detail': 'Not Found'}")));
    SERVER.stubFor(get(urlPathMatching("/api/results/v1beta4/.*")).willReturn(result("[0]")));
    assertFails(Kind.FINAL, () -> h2().fetch(JOB, OUTLINE)).contains("api_versions");
    assertThat(provider("device: H2-1, api_versions: {results: v1beta4}").fetch(JOB, OUTLINE))
        .hasOnlyElementsOfType(Delivery.Shots.class);

    // A resumed run has only its stored plan.
    user.environment.put("MIDWATCH_NEXUS_VERSIONS", "results: v1beta4");
    assertThat(provider("device: H2-1, api_versions: {results: v1beta3}").fetch(JOB, OUTLINE))
        .hasOnlyElementsOfType(Delivery.Shots.class);
  }

  @Test
  void aRefusedCancellationFailsOnlyIfTheJobIsStillGoing() {
    stub("POST", JOBS + "/j1/rpc/cancel", reply(409, "{'message': 'not now'}"));
    h2().cancel(JOB);
    assertThat(posts(JOBS + "/j1/rpc/cancel").get(0).getBodyAsString()).isEqualTo("{}");
    job("'status': 'QUEUED'");
    assertFails(Kind.FINAL, () -> h2().cancel(JOB)).contains("not now");
  }

  private static ResponseDefinitionBuilder result(String rows) {
    return reply(
        200,
        "{'data': {'attributes': {'bits': [['c0',[1]], ['c0',[0]]], 'shots': {'width': 2, 'array':"
            + " ["
            + rows
            + "]}}}, 'included': [{'type': 'backend_snapshot', 'attributes': {'device_name':"
            + " 'H2-1'}}]}");
  }
}
