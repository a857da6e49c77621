package org.midwatch.quantinuum;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.getRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.serverError;
import static com.github.tomakehurst.wiremock.client.WireMock.status;
import static com.github.tomakehurst.wiremock.client.WireMock.unauthorized;
import static com.github.tomakehurst.wiremock.client.WireMock.urlEqualTo;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.http.Fault;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.ProviderException.Kind;

class NexusSubmitTest extends StubbedNexus {
  @BeforeEach
  void accept() {
    stub("POST", CIRCUITS, created("a"), created("b"));
    stub("POST", JOBS, reply(202, "{'data': {'id': 'j1'}}"));
  }

  @Test
  void circuitsAreNamedByIndexAndRunUnoptimisedUnderTheirCaps() {
    assertThat(submit(h2())).isEqualTo(JOB);
    assertThat(posts(CIRCUITS))
        .extracting(request -> body(request).at("/data/attributes/name").asText())
        .containsExactly("night-0", "night-1");
    JsonNode circuit = body(posts(CIRCUITS).get(0)).get("data");
    assertThat(circuit.at("/attributes/commands/1"))
        .isEqualTo(
            QuantinuumTestUser.json(
                "{'op': {'type': 'Measure'}, 'args': [['q',[1]], ['c0',[1]]]}"));
    assertThat(circuit.at("/relationships/project/data/id").asText()).isEqualTo("p1");
    assertThat(body(posts(JOBS).get(0)))
        .isEqualTo(
            QuantinuumTestUser.json(
                """
                {'data': {'type': 'job', 'relationships': {'project': {'data': {'id': 'p1', 'type': 'project'}}},
                  'attributes': {'name': 'night', 'description': '', 'properties': {}, 'job_type': 'execute',
                    'definition': {'job_definition_type': 'execute_job_definition', 'language': 'AUTO', 'valid_check': true,
                      'backend_config': {'type': 'QuantinuumConfig', 'device_name': 'H2-1', 'machine_debug': false,
                        'allow_implicit_swaps': true, 'no_opt': true, 'allow_2q_gate_rebase': false, 'attempt_batching': false,
                        'postprocess': false, 'simplify_initial': false, 'leakage_detection': false},
                      'items': [{'program_id': 'a', 'n_shots': 100, 'max_cost': 5.9399},
                                {'program_id': 'b', 'n_shots': 200, 'max_cost': 6.3799}]}}}}
                """));
  }

  @Test
  void aSyntaxCheckGetsThePlansCompilerOptionsAndNoCap() {
    submit(
        provider(
            "device: H2-1SC, compiler_options: {no-reduce: true, level: 2, mode: slow, unset:"
                + " null}"));
    JsonNode definition = body(posts(JOBS).get(0)).at("/data/attributes/definition");
    assertThat(definition.at("/backend_config/compiler_options"))
        .isEqualTo(QuantinuumTestUser.json("{'no-reduce': true, 'level': 2, 'mode': 'slow'}"));
    assertThat(definition.findValues("max_cost")).isEmpty();
  }

  @Test
  void theGroupThatPaysAndTheMachinesRegionGoWithTheJob() {
    user.environment.put("GROUP", "ion lab");
    submit(provider("device: H2-1, region: sg, target_region: US, user_group: '${GROUP}'"));
    JsonNode definition = body(posts(JOBS).get(0)).at("/data/attributes/definition");
    assertThat(definition.path("user_group").asText()).isEqualTo("ion lab");
    assertThat(definition.path("target_region").asText()).isEqualTo("us");

    user.environment.put("GROUP", " ");
    assertThatThrownBy(() -> submit(provider("device: H2-1, user_group: '${GROUP}'")))
        .isInstanceOf(InputException.class);
    assertThat(posts(JOBS)).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"device: H2-1", "device: Helios-1", "device: H2-1, route: direct"})
  void aJobWhoseCapDoesNotCoverItsShotsIsNotSent(String backend) {
    Provider provider = provider(backend);
    Batch starved = new Batch("night", batch(provider.offlineTarget(), 1).items(), 5);
    assertFails(Kind.FINAL, () -> provider.submit(starved))
        .contains("not sent", "5.00 HQC", "5.40");
    assertThat(SERVER.getAllServeEvents()).isEmpty();
  }

  @Test
  void aFailedUploadPassesAndTheNextAttemptCarriesOn() {
    stub(
        "POST",
        CIRCUITS,
        created("a"),
        aResponse().withFault(Fault.CONNECTION_RESET_BY_PEER),
        reply(502, "<html>"),
        created("b"));
    Provider provider = h2();
    assertFails(Kind.PASSING, () -> submit(provider));
    assertFails(Kind.PASSING, () -> submit(provider));
    assertThat(posts(JOBS)).isEmpty();
    submit(provider);
    assertThat(posts(CIRCUITS)).hasSize(4);
    assertThat(body(posts(JOBS).get(0)).findValuesAsText("program_id")).containsExactly("a", "b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          502 | <html>s3cret-id</html>          | AMBIGUOUS   | HTTP 502
          503 | {'message': 'busy s3cret-id'}   | AMBIGUOUS   | busy
          202 | {'data': {'id                   | AMBIGUOUS   | no sense
          202 | {'data': {}}                    | AMBIGUOUS   | no sense
          429 | {}                              | PASSING     | HTTP 429
          402 | {'message': 'quota'}            | UNAVAILABLE | quota
          400 | {'message': 'bad s3cret-saved'} | FINAL       | bad
          422 | {'detail': [{'msg': 'field'}]}  | FINAL       | field
          404 | {'detail': 'Not Found'}         | FINAL       | api_versions
          """)
  void aJobIsPostedOnceAndItsFailureClassified(int status, String text, Kind kind, String words) {
    stub("POST", JOBS, reply(status, text).withHeader("Retry-After", "0"));
    assertFails(kind, () -> submit(h2())).contains(words);
    assertThat(posts(JOBS)).hasSize(1);
  }

  @Test
  void aLostReplyIsAmbiguousButAFailedRenewalIsNot() {
    stub("POST", JOBS, aResponse().withFault(Fault.EMPTY_RESPONSE), unauthorized());
    assertFails(Kind.AMBIGUOUS, () -> submit(h2()));
    stub("POST", REFRESH, idCookie("s3cret-id"), serverError());
    assertFails(Kind.PASSING, () -> submit(h2())).contains("signing in");
    assertThat(posts(JOBS)).hasSize(2);
  }

  @Test
  void thePauseThatNexusAsksForIsHandedOn() {
    stub("POST", JOBS, status(429).withHeader("Retry-After", "17"));
    assertThat(catchThrowableOfType(ProviderException.class, () -> submit(h2())).retryAfter())
        .hasSeconds(17);
  }

  @Test
  void onlyASubmissionCreatesTheProject() {
    list(PROJECTS);
    stub("POST", PROJECTS, created("p2"));
    Provider provider = provider("device: H2-1, project: ion lab");
    assertThat(provider.find("night")).isEmpty();
    assertThat(posts(PROJECTS)).isEmpty();
    submit(provider);
    assertThat(posts(PROJECTS))
        .singleElement()
        .extracting(StubbedQuantinuum::body)
        .isEqualTo(
            QuantinuumTestUser.json(
                "{'data': {'type': 'project', 'attributes': {'name': 'ion lab', 'properties': {}},"
                    + " 'relationships': {}}}"));
    assertThat(body(posts(JOBS).get(0)).at("/data/relationships/project/data/id").asText())
        .isEqualTo("p2");
  }

  @Test
  void anArchivedProjectTakesNoJob() {
    list(PROJECTS, "{'id': 'p1', 'attributes': {'name': 'midwatch', 'archived': true}}");
    assertFails(Kind.FINAL, () -> submit(h2())).contains("archived");
  }

  @Test
  void jobsAreFoundByExactNameOnEveryPageOldestFirst() {
    list(
        JOBS,
        entry("late", "night", "2026-12-20T01:30:00+00:00")
            + ","
            + entry("other", "night-2", "2026-12-19T00:00:00+00:00"),
        entry("early", "night", "2026-12-20T02:00:00+01:00"));
    assertThat(h2().find("night")).containsExactly(new JobId("early"), new JobId("late"));
    SERVER.verify(
        getRequestedFor(
            urlEqualTo(
                JOBS
                    + "?filter%5Bproject%5D%5Bid%5D=p1&filter%5Bname_exact%5D=night&page%5Bsize%5D=50&page%5Bnumber%5D=0&scope=user")));
  }

  @Test
  void aListingThatMakesNoSenseIsNotTakenForAnEmptyOne() {
    stub("GET", JOBS, reply(200, "{'message': 'warming up'}"));
    assertFails(Kind.PASSING, () -> h2().find("night"));
  }

  private static JobId submit(Provider provider) {
    return provider.submit(batch(provider.offlineTarget(), 2));
  }

  private static ResponseDefinitionBuilder created(String id) {
    return reply(201, "{'data': {'id': '" + id + "'}}");
  }
}
