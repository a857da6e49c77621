package org.midwatch.app.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.app.internal.alerts.Digest;
import org.midwatch.app.internal.output.JsonOutput;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.records.Chip;
import org.midwatch.app.internal.records.DeviceFault;
import org.midwatch.app.internal.records.VendorFigures;
import org.midwatch.app.testing.NightlyPlan;
import org.midwatch.internal.cause.Cause;
import org.midwatch.internal.drift.DriftDetector;
import org.midwatch.internal.drift.HardLimit;
import org.midwatch.internal.drift.MetricChange;
import org.midwatch.internal.drift.Observation;
import org.midwatch.internal.drift.Shift;
import org.midwatch.internal.input.JsonFiles;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.MetricType;

/** What a released Midwatch has stored must stay readable, so a change here needs a migration. */
class StoredFormatsTest {
  @Test
  void theRecordsThatAreStoredAsJsonKeepTheirFieldNames() {
    Set<String> fields = new TreeSet<>();
    Stream.concat(
            Stream.of(
                Alert.Content.class,
                Alert.StoredShift.class,
                Cause.class,
                MetricChange.class,
                Chip.class,
                Chip.Coupler.class,
                MetricType.class,
                Diagnosis.class,
                DeviceFault.Site.class),
            Arrays.stream(Figure.class.getDeclaredClasses()))
        .filter(Class::isRecord)
        .forEach(
            type ->
                fields.add(
                    type.getSimpleName()
                        + ": "
                        + Arrays.stream(type.getRecordComponents())
                            .map(RecordComponent::getName)
                            .collect(joining(" "))));

    assertThat(fields)
        .containsExactly(
            "Arc: from to labels",
            "Cause: kind qubits",
            "Chip: qubitCount deadQubits couplers places",
            "Comparison: title caption scale metrics",
            "Content: title lines moves severity diagnoses cause shifts diagnosed",
            "Corner: across up",
            "Coupler: first second working",
            "Curve: label points fit",
            "Decays: title caption depthAxis curves",
            "Diagnosis: kind qubits evidence advice",
            "Exponential: amplitude base",
            "Graph: title caption vertices arcs",
            "HeatMap: title rows columns entries",
            "HeatMaps: title caption maps",
            "Influence: from to rate label",
            "Influences: title caption quantity influences",
            "Line: label values",
            "Mark: label across up",
            "MetricChange: site metric type before after sigmas",
            "MetricType: kind worse tracking",
            "Plane: title caption acrossAxis upAxis region marks",
            "Point: depth mean standardError fitted",
            "Series: title caption acrossAxis upAxis logarithmic points lines",
            "Site: definition qubits",
            "StoredShift: history experiment id kind moves");
  }

  @Test
  void theVendorsFiguresKeepTheirFieldNames() {
    String stored =
        """
        {"qubits":[{"qubit":1,"readoutError":0.5,"t1Micros":80.0,"t2Micros":0.0}],\
        "couplers":[{"qubits":[0,1],"gateError":0.25}],\
        "sites":[{"experiment":"check","qubits":[1,0],"metric":"error_rate","value":0.75}]}\
        """;
    VendorFigures figures = Columns.fromJson(stored, VendorFigures.class);
    assertThat(figures.implied("check", List.of(1, 0), "error_rate")).hasValue(0.75);
    assertThat(Columns.json(figures)).isEqualTo(stored);
  }

  @Test
  void aFigureStoresAnEstimateAsItsValueAndStandardError(@TempDir Path folder)
      throws SQLException, IOException {
    NightlyPlan nightly = new NightlyPlan(folder);
    nightly.experiment = "{protocol: tomography, gadget: measure, sites: [0], shots: 9000}";
    nightly.simulate(1, NightlyPlan.misreports(0.01));

    try (Connection store =
            DriverManager.getConnection(
                "jdbc:sqlite:" + nightly.cli.home().resolve("midwatch.db"));
        Statement statement = store.createStatement();
        ResultSet row = statement.executeQuery("SELECT extras FROM results")) {
      assertThat(row.next()).isTrue();
      byte[] json =
          new InflaterInputStream(new ByteArrayInputStream(row.getBytes(1))).readAllBytes();
      assertThat(JsonFiles.parse("extras", new String(json, UTF_8)).findParents("value"))
          .isNotEmpty()
          .allSatisfy(
              estimate ->
                  assertThat(estimate.fieldNames())
                      .toIterable()
                      .containsExactly("value", "standardError"));
    }
  }

  @Test
  void aDetectorKeepsItsBytesAndReadsThoseOfTheFirstLayout() {
    String stored =
        "%1$s00000001" // The layout, and the shifts so far.
            + "000000010000000134000000056572726f72%2$s01" // Site 4's headline is called error.
            + "0000000000000001000000073f0000003e80000000000000" // Night 7 is quiet.
            + "0000000100000001020000000007" // One shift: a limit, since night 7.
            + "000000010000000134000000056572726f72%2$s" // Its move,
            + "3fd00000000000003fe00000000000003ff0000000000000" // from 1/4 to 1/2, at 1 sigma.
            + "000000000000000000000000";
    DriftDetector detector = new DriftDetector();
    detector.observe(
        7,
        List.of(
            new Observation(
                "4",
                "error",
                MetricType.RATE,
                Observation.Role.HEADLINE,
                new Finding.Estimate(0.5, 0.25))),
        List.of(new HardLimit("error", true, 0.25)));

    assertThat(HexFormat.of().formatHex(detector.toBytes()))
        .isEqualTo(stored.formatted("03", "000000"));
    assertThat(
            DriftDetector.fromBytes(HexFormat.of().parseHex(stored.formatted("02", "000000")))
                .toBytes())
        .isEqualTo(detector.toBytes());
    assertThat(
            DriftDetector.fromBytes(HexFormat.of().parseHex(stored.formatted("01", ""))).toBytes())
        .isEqualTo(detector.toBytes());
    assertThat(MetricType.Kind.values())
        .extracting(Enum::name)
        .startsWith("RATE", "FIDELITY", "SIGNED_DIFFERENCE", "ANGLE", "STATISTIC");
    assertThat(MetricType.Worse.values())
        .extracting(Enum::name)
        .startsWith("HIGHER", "LOWER", "FURTHER_FROM_ZERO");
    assertThat(MetricType.Tracking.values())
        .extracting(Enum::name)
        .startsWith("DRIFT", "LIMITS", "NONE");
    assertThat(Observation.Role.values())
        .extracting(Enum::name)
        .startsWith("DETAIL", "HEADLINE", "HIGHLIGHT");
    assertThat(DriftDetector.fromBytes(detector.toBytes()).toBytes()).isEqualTo(detector.toBytes());
    assertThat(Shift.Kind.values())
        .extracting(Enum::name)
        .startsWith("STEP", "TREND", "LIMIT", "DEVICE");
  }

  @Test
  void aDigestThatWaitedInTheOutboxOfTheFirstReleaseCanStillBeRead() throws IOException {
    String stored =
        """
        {"id": "a", "time": "2026-12-20T02:00:00Z", "plan": "night", "device": "chip",
         "simulated": false, "still_open": 0, "entries": [{"event": "opened", "alert": {
           "id": 1, "state": "open", "kind": "limit", "direction": "worse", "plan": "night",
           "device": "chip", "simulated": false, "title": "too high", "details": [],
           "moves": [{"qubits": [0], "metric": "error_rate", "before": 0.1, "after": 0.2,
             "sigmas": 3}], "opened": "2026-12-20T02:00:00Z"}}]}
        """;
    assertThat(JsonOutput.read(JsonFiles.parse("outbox", stored), Digest.class).text())
        .isEqualTo("Alert 1 opened (limit): too high");
  }

  @Test
  void aHistoryKeepsItsKey(@TempDir Path folder) throws SQLException {
    NightlyPlan nightly = new NightlyPlan(folder);
    nightly.experiment =
        NightlyPlan.MEASURE.replace("measure, sites: [0, 1]", "cnot-measure, sites: [[0, 1]]");
    nightly.simulate(1, NightlyPlan.misreports(0.01));

    // With another key, every lab's baselines would start afresh at the upgrade.
    nightly.cli.alterStore(
        "DELETE FROM detectors WHERE history IN (SELECT id FROM histories WHERE history_key ="
            + " 'SIMULATOR\nsimulator\nmeasure\nnight\n5c886990-b1d3')");
  }
}
