package org.midwatch.internal.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.testing.Prerequisites;

class CalibrationHolesTest {
  private static final String TABLE =
      """
      Qubit,T1 (us),T2 (us),Readout assignment error ,Readout length (ns),\
      Single-qubit gate length (ns),√x (sx) error ,CZ error ,Gate length (ns),Operational
      0,100,80,0.01,1560,32,0.0002,0_1:0.003,0_1:68,Yes
      1,200,90,0.02,1560,32,0.0003,1_0:0.003;1_2:0.005,1_0:68;1_2:84,Yes
      2,300,70,0.04,1560,32,0.0004,2_1:0.005,2_1:84,Yes
      """;

  @TempDir Path folder;

  @Test
  void ibmsTableMakesADeviceInEachOfItsDialects() throws IOException {
    Calibration clean = calibration(TABLE);
    assertThat(clean.standIns()).isEmpty();
    assertThat(clean.qubits().get(1))
        .isEqualTo(new Calibration.Qubit(true, 200_000, 90_000, 0.0003, 32, 0.02, 1560, 1560));
    assertThat(clean.coupler(2, 1))
        .contains(new Calibration.Coupler(2, 1, TwoQubitClifford.CZ, true, 0.005, 84));
    for (String dialect :
        List.of(
            TABLE.replaceAll("\\d_(\\d):", "$1:"),
            TABLE.replaceAll("(?m)^(\\d)", "Q$1").replace("(us)", "(µs)").replace("√", "âˆš"),
            TABLE.replaceAll("(\\d_\\d:[^,]*)", "\"$1\"").replace(',', ';').replace('.', ','))) {
      assertThat(calibration(dialect)).as(dialect).isEqualTo(clean);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,200,  | 1,,      | T1 for qubit 1 (absent). The device's median, 300 us
          ,70,    | ,-1500,  | T2 for qubit 2 (-1500.0 us). The device's median, 90 us
          ,80,    | ,0,      | T2 for qubit 0 (0.0 us)
          ,0.02,  | ,NaN,    | readout error for qubit 1 (NaN). The device's median, 4%
          ,0.04,  | ,7,      | readout error for qubit 2 (7.0)
          ,0.0002 | ,no data | sx error for qubit 0 (NaN)
          :0.005  | :        | cz error for pair 1-2 (NaN). The device's median, 0.3%
          1560    | n/a      | readout length for qubit 0 (NaN ns), qubit 1 (NaN ns) and qubit 2 (NaN ns). A typical value
          """)
  void aHoleIsNamedAndNeverPerfect(String good, String bad, String note) throws IOException {
    Calibration calibration = calibration(TABLE.replace(good, bad));
    assertThat(calibration.standIns())
        .singleElement()
        .satisfies(standIn -> assertThat(standIn.note()).contains(note));
    assertImperfectAndWorking(calibration);
  }

  @Test
  void whateverIsLostFromARealCalibrationNoWorkingPartBecomesPerfect() {
    IbmSnapshot real =
        IbmSnapshot.read(
            Prerequisites.shared("data/ibm/conf_algiers.json"),
            Prerequisites.shared("data/ibm/props_algiers.json"));
    Random random = new Random(1);
    for (int trial = 0; trial < Integer.getInteger("fuzz.trials", 40); trial++) {
      JsonNode properties = real.properties().deepCopy();
      for (JsonNode datum : properties.findParents("value")) {
        switch (random.nextInt(20)) {
          case 0 -> ((ObjectNode) datum).putNull("value");
          case 1 -> ((ObjectNode) datum).put("value", -3);
          case 2 -> ((ObjectNode) datum).put("value", "unknown");
          case 3 -> ((ObjectNode) datum).remove("name");
          case 4 -> ((ObjectNode) datum).put("value", Double.POSITIVE_INFINITY);
          default -> {}
        }
      }
      ((ArrayNode) properties.get("gates")).removeIf(gate -> random.nextInt(10) == 0);
      Calibration calibration =
          new IbmSnapshot("a", real.configuration(), "b", properties)
              .device()
              .calibration()
              .orElseThrow();
      assertThat(calibration.standIns()).isNotEmpty();
      assertImperfectAndWorking(calibration);
      real.configuration()
          .path("coupling_map")
          .forEach(
              pair ->
                  assertThat(calibration.coupler(pair.get(0).asInt(), pair.get(1).asInt()))
                      .isPresent());
    }
  }

  private static void assertImperfectAndWorking(Calibration calibration) {
    assertThat(calibration.qubits())
        .allMatch(
            qubit ->
                qubit.working()
                    && qubit.readoutError() > 0
                    && qubit.pulseError() > 0
                    && qubit.readoutNanos() > 0)
        .allMatch(
            qubit ->
                qubit.t1Nanos() > 0
                    && qubit.t2Nanos() > 0
                    && Double.isFinite(qubit.t1Nanos() + qubit.t2Nanos()));
    assertThat(calibration.couplers())
        .filteredOn(Calibration.Coupler::working)
        .isNotEmpty()
        .allMatch(coupler -> coupler.error() > 0 && coupler.nanos() > 0);
  }

  private Calibration calibration(String table) throws IOException {
    Path file =
        Files.writeString(folder.resolve("ibm_lab_calibrations_2026-05-01T06_23_28Z.csv"), table);
    Device device =
        IbmSnapshot.read(
                Document.of("plan", "calibration: '" + file + "'").root().get("calibration"))
            .device();
    assertThat(device.name()).isEqualTo("ibm_lab");
    return device.calibration().orElseThrow();
  }
}
