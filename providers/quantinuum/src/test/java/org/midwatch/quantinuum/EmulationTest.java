package org.midwatch.quantinuum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.circuit.provider.Target;

class EmulationTest extends StubbedNexus {
  private static final String FAR_PAIR =
      "bit[2] c; cx $38, $39; c[0] = measure $39; x $39; c[1] = measure $38;";
  private static final String WIDE = "qubit[33] q; x q;";
  private static final String WIDE_AND_BRANCHING = WIDE + " bit c; c = measure q[0]; x q[0];";

  @BeforeEach
  void accept() {
    stub("POST", CIRCUITS, reply(201, "{'data': {'id': 'a'}}"));
    stub("POST", "/api/qir/v1beta", reply(201, "{'data': {'id': 'a'}}"));
    stub("POST", JOBS, reply(202, "{'data': {'id': 'j1'}}"));
  }

  @Test
  void highQubitNumbersAreRenumberedToFitTheStateVectorAndTheResultSaysSo() {
    JsonNode far = submit("H2-1E", FAR_PAIR);
    submit("H2-1E", FAR_PAIR.replace("$38", "$0").replace("$39", "$1"));

    assertThat(far.findValuesAsText("simulator")).containsExactly("state-vector");
    assertThat(body(posts(CIRCUITS).get(0))).isEqualTo(body(posts(CIRCUITS).get(1)));
    Target target = provider("device: H2-1E").offlineTarget();
    Circuit circuit = QuantinuumTestUser.circuit(FAR_PAIR);
    assertThat(target.cautions(circuit)).singleElement().asString().contains("numbered from 0");
    assertThat(target.asOpenQasm(target.lower(circuit, 1))).contains("q[39]");
  }

  @Test
  void hardwareAndCheckersGetTheQubitNumbersAsTheyAre() {
    assertThat(submit("H2-1", FAR_PAIR).toString()).doesNotContain("simulator", "noisy_simulation");
    assertThat(submit("H2-1SC", FAR_PAIR).findValuesAsText("simulator"))
        .containsExactly("state-vector");
    assertThat(posts(CIRCUITS))
        .extracting(request -> body(request).at("/data/attributes/qubits").size())
        .containsExactly(40, 40);
  }

  @Test
  void theStabilizerSimulatorOfH2TakesWideCircuitsAndNeverAConditional() {
    assertThatThrownBy(() -> submit("H2-1E", WIDE_AND_BRANCHING))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no conditional gate");
    assertFails(Kind.FINAL, () -> submit("H2-1E", FAR_PAIR, WIDE)).contains("separate plans");
    assertThat(SERVER.getAllServeEvents()).isEmpty();

    assertThat(submit("H2-1E", WIDE).findValuesAsText("simulator")).containsExactly("stabilizer");
  }

  @Test
  void heliosEmulatorsAreToldTheirQubitsAndBranchOnEitherSimulator() {
    JsonNode narrow = submit("Helios-1E", FAR_PAIR);
    JsonNode wide = submit("Helios-1E-lite", WIDE_AND_BRANCHING);

    assertThat(narrow.findValue("simulator").path("type").asText())
        .isEqualTo("StatevectorSimulator");
    assertThat(narrow.findValuesAsText("n_qubits")).containsExactly("2");
    assertThat(wide.findValue("simulator").path("type").asText()).isEqualTo("StabilizerSimulator");
    assertThat(wide.findValuesAsText("n_qubits")).containsExactly("33");
  }

  @ParameterizedTest
  @ValueSource(strings = {"H2-Emulator", "H2-1LE"})
  void aHostedEmulatorIsAStateVectorOfTwentyQubitsWhateverIsListed(String device) {
    stub(
        "GET",
        DEVICES,
        reply(
            200,
            "[{'is_local': true, 'backend_info_list': [{'device_name': '"
                + device
                + "', 'device': {'n_nodes': 56}}]}]"));
    assertThat(provider("device: " + device).offlineTarget().device().qubitCount()).isEqualTo(20);
    assertThat(provider("device: " + device).connect().device().qubitCount()).isEqualTo(20);

    assertThatThrownBy(() -> submit(device, "x $20;")).hasMessageContaining("0 to 19");
    assertThat(submit(device, "qubit[20] q; x q;").findValuesAsText("simulator"))
        .containsExactly("state-vector");
  }

  private JsonNode submit(String device, String... circuits) {
    Provider provider = provider("device: " + device);
    List<Batch.Item> items =
        Stream.of(circuits)
            .map(text -> provider.offlineTarget().lower(QuantinuumTestUser.circuit(text), 1))
            .map(program -> new Batch.Item(program, 0))
            .toList();
    provider.submit(new Batch("night", items, 100));
    return body(posts(JOBS).get(posts(JOBS).size() - 1));
  }
}
