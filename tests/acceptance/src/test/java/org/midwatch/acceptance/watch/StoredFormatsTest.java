package org.midwatch.acceptance.watch;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.app.internal.store.Alert;
import org.midwatch.app.internal.store.Chip;
import org.midwatch.science.internal.drift.Bound;
import org.midwatch.science.internal.drift.Detector;
import org.midwatch.science.internal.drift.Move;
import org.midwatch.science.internal.drift.Observation;
import org.midwatch.science.internal.drift.Shift;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;

/** What a released Midwatch has stored must stay readable, so a change here needs a migration. */
class StoredFormatsTest {
  @Test
  void theRecordsThatAreStoredAsJsonKeepTheirFieldNames() {
    Set<String> fields = new TreeSet<>();
    Stream.concat(
            Stream.of(
                Alert.Story.class,
                Move.class,
                Chip.class,
                Chip.Coupler.class,
                Finding.Estimate.class),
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
            "Chip: qubitCount deadQubits couplers",
            "Comparison: title caption scale metrics",
            "Corner: across up",
            "Coupler: first second working",
            "Curve: label points fit",
            "Decays: title caption depthAxis curves",
            "Estimate: value standardError",
            "Exponential: amplitude base",
            "Graph: title caption vertices arcs",
            "HeatMap: title rows columns entries",
            "HeatMaps: title caption maps",
            "Influence: from to rate label",
            "Influences: title caption quantity influences",
            "Mark: label across up",
            "Move: site metric before after sigmas",
            "Plane: title caption acrossAxis upAxis region marks",
            "Point: depth mean standardError fitted",
            "Story: title lines moves severity");
  }

  @Test
  void aDetectorKeepsItsBytes() {
    String stored =
        "01"
            + "00000001" // The layout, and the shifts so far.
            + "00000001"
            + "0000000134"
            + "0000000165"
            + "01" // One track: site 4, metric e, a headline.
            + "00000000"
            + "00000001"
            + "000000073f0000003e800000"
            + "00000000" // Night 7 is quiet.
            + "00000001"
            + "00000001"
            + "0200"
            + "00000007" // One shift: a limit, since night 7.
            + "00000001"
            + "0000000134"
            + "0000000165" // Its move,
            + "3fd0000000000000"
            + "3fe0000000000000"
            + "3ff0000000000000" // from 1/4 to 1/2, at 1 sigma.
            + "0000000000000000"
            + "00000000";
    Detector detector = new Detector();
    detector.observe(
        7,
        List.of(new Observation("4", "e", true, 0.5, 0.25)),
        List.of(new Bound("e", true, 0.25)));

    assertThat(HexFormat.of().formatHex(detector.toBytes())).isEqualTo(stored);
    assertThat(Detector.fromBytes(detector.toBytes()).toBytes()).isEqualTo(detector.toBytes());
    assertThat(Shift.Kind.values())
        .extracting(Enum::name)
        .startsWith("STEP", "TREND", "LIMIT", "DEVICE");
  }

  @Test
  void aHistoryKeepsItsKey(@TempDir Path folder) throws SQLException {
    Nights nights = new Nights(folder);
    nights.experiment =
        Nights.MEASURE.replace("measure, sites: [0, 1]", "cnot-measure, sites: [[0, 1]]");
    nights.simulate(1, Nights.misreports(0.01));

    // With another key, every lab's baselines would start afresh at the upgrade.
    nights.lab.alterStore(
        "DELETE FROM detectors WHERE history IN (SELECT id FROM histories WHERE history_key ="
            + " 'SIMULATOR\nsimulator\nmeasure\nnight\n5c886990-b1d3')");
  }
}
