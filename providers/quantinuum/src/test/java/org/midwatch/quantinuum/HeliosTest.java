package org.midwatch.quantinuum;

import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.getRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.status;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathEqualTo;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.TextNode;
import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.DataSource;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.circuit.provider.Target;

class HeliosTest extends StubbedNexus {
  private static final String QIR = "/api/qir/v1beta";
  private static final String RESULT = "/api/qsys_results/v1beta2/partial/r";
  private static final Batch.Outline OUTLINE =
      new Batch.Outline("night", List.of(new Batch.Shape(2, 3)));
  private static final String DONE = "'status': 'COMPLETED'";

  @BeforeEach
  void finish() {
    list(QIR, entry("a", "night-0", ""));
    job(DONE, item("a", DONE, "r"));
    stub("GET", RESULT, reply(404, "{'detail': 'Not Found'}"));
  }

  @Test
  void aJobIsBitcodeUnderACapWithThePlansOptions() {
    stub("POST", QIR, reply(201, "{'data': {'id': 'a'}}"));
    stub("POST", JOBS, reply(202, "{'data': {'id': 'j1'}}"));
    Provider provider = provider("device: helios-1, compiler_options: {depth: 2}");

    provider.submit(batch(provider.offlineTarget(), 1));

    assertThat(
            Base64.getDecoder()
                .decode(body(posts(QIR).get(0)).at("/data/attributes/contents").asText()))
        .startsWith(0x42, 0x43, 0xC0, 0xDE);
    assertThat(body(posts(JOBS).get(0)).at("/data/attributes/definition"))
        .isEqualTo(
            QuantinuumTestUser.json(
                """
                {'job_definition_type': 'execute_job_definition', 'language': 'AUTO', 'valid_check': true,
                 'backend_config': {'type': 'HeliosConfig', 'system_name': 'Helios-1', 'attempt_batching': false,
                   'options': {'depth': 2}},
                 'items': [{'program_id': 'a', 'n_shots': 100, 'max_cost': 5.9399}]}
                """));
  }

  @Test
  void theTwinHasThePublishedErrorsAndEachCliffordIsOnePulseOrNone() {
    Target target = helios().offlineTarget();

    assertThat(target.device().qubitCount()).isEqualTo(98);
    assertThat(target.device().calibration().orElseThrow().date()).isEqualTo("2025-11-05");
    assertThat(
            Stream.of(OneQubitClifford.values())
                .map(gate -> new Circuit(0, List.of(Layer.of(new Operation.Gate(gate, 0)))))
                .map(circuit -> target.asOpenQasm(target.lower(circuit, 1)))
                .collect(
                    Collectors.groupingBy(
                        text -> text.split("U1q", -1).length - 1, Collectors.counting())))
        .isEqualTo(Map.of(0, 4L, 1, 20L));
  }

  @ParameterizedTest
  @CsvSource({"Helios-1, HARDWARE", "Helios-1E, EMULATOR", "Helios-1SC, MOCK"})
  void theHardwaresEntryServesItsFamilyAndNoStatusIsNeeded(String device, DataSource source) {
    stub(
        "GET",
        DEVICES,
        reply(
            200,
            "[{'backend_info_list': [{'device_name': 'Helios-1', 'supports_reset': false,"
                + " 'n_cl_reg': 1, 'device': {'n_nodes': 96}}]}]"));
    stub("GET", "/api/machines/v1beta/" + device + "/status", reply(422, "{'message': 'no'}"));

    Target target = provider("device: " + device).connect();

    assertThat(target.source()).isEqualTo(source);
    assertThat(target.device().qubitCount()).isEqualTo(96);
    assertThat(
            target
                .lower(QuantinuumTestUser.circuit("bit[99] c; c[0] = measure $0; x $0;"), 1)
                .bits())
        .isEqualTo(99);
    assertFails(Kind.FINAL, provider("device: Helios-2E")::connect).contains("no machine");
  }

  @Test
  void chunksAreJoinedInOrderAndAFailureRepeatsNoDownload() {
    chunk(0, shots("10"));
    chunk(1, status(503));
    Provider provider = helios();
    assertFails(Kind.PASSING, () -> provider.fetch(JOB, OUTLINE));

    chunk(1, shots("01", "11"));

    assertThat(QuantinuumTestUser.rows(fetch(provider))).containsExactly("10", "01", "11");
    SERVER.verify(
        1, getRequestedFor(urlPathEqualTo(RESULT)).withQueryParam("chunk_number", equalTo("0")));
  }

  @Test
  void aLateChunkIsWaitedFor() {
    Provider provider = helios();
    assertThat(QuantinuumTestUser.whyHeld(fetch(provider))).contains("api_versions");
    chunk(0, shots("10"));
    assertThat(QuantinuumTestUser.whyHeld(fetch(provider))).contains("1 of a circuit's 3 shots");

    chunk(1, shots("01", "11"));

    assertThat(QuantinuumTestUser.rows(fetch(provider))).containsExactly("10", "01", "11");
  }

  @ParameterizedTest
  @ValueSource(strings = {"DEPLETED", "COMPLETED"})
  void aProgramThatReachedItsCapYieldsTheShotsThatItSaysItTook(String word) {
    job(DONE, item("a", "'status': '" + word + "', 'n_shots_completed': 2", "r"));
    chunk(0, shots("10"));
    assertThat(QuantinuumTestUser.whyHeld(fetch(helios()))).contains("1 of a circuit's 2 shots");

    chunk(1, shots("01", "1"));

    assertThat(QuantinuumTestUser.rows(fetch(helios()))).containsExactly("10", "01");
  }

  @Test
  void aProgramThatTookNoShotIsNotWaitedFor() {
    job("'status': 'DEPLETED'", item("a", "'status': 'DEPLETED', 'n_shots_completed': 0", "r"));
    assertThat(QuantinuumTestUser.reason(fetch(helios()))).contains("cost cap");
  }

  @Test
  void aDeletedResultIsMissingAndWhatWasFetchedOfItIsKept() {
    chunk(0, status(410));
    assertThat(QuantinuumTestUser.reason(fetch(helios()))).contains("no longer");
    chunk(0, shots("10"));
    chunk(1, status(410));
    assertThat(QuantinuumTestUser.rows(fetch(helios()))).containsExactly("10");
  }

  @Test
  void aServiceThatIgnoresTheChunksNumberCannotRepeatShots() {
    stub("GET", RESULT, shots("10"));
    assertThat(QuantinuumTestUser.whyHeld(fetch(helios()))).contains("more shots");
    stub("GET", RESULT, shots());
    assertThat(QuantinuumTestUser.whyHeld(fetch(helios()))).contains("do not end");
  }

  @ParameterizedTest
  @ValueSource(strings = {"system_name", "device_name"})
  void theJobsOwnMachineDecidesHowItIsRead(String key) {
    stub(
        "GET",
        JOBS + "/j1",
        reply(
            200,
            "{'data': {'attributes': {'status': {%s}, 'definition': {'backend_config': {'%s': 'Helios-1'}, 'items': [%s]}}}}"
                .formatted(DONE, key, item("a", DONE, "r"))));
    chunk(0, shots("10", "00", "11"));

    assertThat(QuantinuumTestUser.rows(fetch(provider("device: H2-1SC"))))
        .containsExactly("10", "00", "11");
  }

  private Provider helios() {
    return provider("device: Helios-1");
  }

  private static Delivery fetch(Provider provider) {
    return provider.fetch(JOB, OUTLINE).get(0);
  }

  private static void chunk(int number, ResponseDefinitionBuilder reply) {
    SERVER.stubFor(
        get(urlPathEqualTo(RESULT))
            .withQueryParam("version", equalTo("3"))
            .withQueryParam("chunk_number", equalTo("" + number))
            .willReturn(reply));
  }

  private static ResponseDefinitionBuilder shots(String... records) {
    return reply(
        200,
        "{'data': {'attributes': {'results': "
            + new TextNode(QirOutputTest.chunk(List.of(records)))
            + "}}}");
  }
}
