package org.midwatch.science.internal.protocols.instrument;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.midwatch.circuit.Circuit;
import org.midwatch.internal.csv.TableRow;
import org.midwatch.internal.tables.TableAnalysis;
import org.midwatch.science.internal.engines.hiddenstates.MeasurementRecords;
import org.midwatch.science.internal.engines.results.Wording;
import org.midwatch.science.result.SiteResult;

/** A table of repeated measurements that were taken elsewhere, with a row for each record. */
final class RecordTable implements TableAnalysis {
  private static final String RECORD = "record";
  private static final String FLIPS = "flips";
  private static final String FINAL = "final";
  private static final String PREPARED = "prepared";
  private static final String SHOTS = "shots";
  private static final String MEASUREMENTS = "measurements";
  private static final long MOST_SHOTS = 1_000_000_000L;
  private static final int MOST_ROUNDS = 10_000;
  // What keeps a spreadsheet from reading the digits as a number, and what a list is printed with.
  private static final Pattern DECORATION = Pattern.compile("^=|[\\s'\"_,\\[\\]()]");
  private static final String AS_TEXT =
      "If a spreadsheet saved the file, it has turned the digits into numbers; export the original"
          + " again with that column as text";

  private final Map<Integer, MeasurementRecords> byQubit = new TreeMap<>();

  @Override
  public List<String> requiredColumns() {
    return List.of("qubit", RECORD);
  }

  @Override
  public List<String> optionalColumns() {
    return List.of(FLIPS, PREPARED, FINAL, SHOTS, MEASUREMENTS);
  }

  @Override
  public void add(TableRow row) {
    int qubit = (int) row.count("qubit", 0, Circuit.MAX_QUBITS - 1);
    String record = record(row);
    String outcomes =
        record + (row.find(FINAL).isPresent() ? Long.toString(row.count(FINAL, 0, 1)) : "");
    String flips = flips(row, outcomes.length());
    long shots = row.hasColumn(SHOTS) ? row.count(SHOTS, 0, MOST_SHOTS) : 1;
    if (shots > 0) {
      byQubit
          .computeIfAbsent(qubit, unused -> new MeasurementRecords())
          .add(
              0,
              outcomes.length(),
              round -> flips.charAt(round) == '1',
              round -> outcomes.charAt(round) == '1',
              shots);
    }
  }

  @Override
  public List<SiteResult> finish() {
    return OutsideRecords.results(byQubit);
  }

  private static String record(TableRow row) {
    String record = digits(row, RECORD);
    if (row.hasColumn(MEASUREMENTS) && row.count(MEASUREMENTS, 0, MOST_ROUNDS) != record.length()) {
      throw row.problem(
          "record has "
              + record.length()
              + " outcomes, but measurements is "
              + row.get(MEASUREMENTS)
              + "; correct one of them. "
              + AS_TEXT);
    }
    if (record.length() < MeasurementSequence.FEWEST_ROUNDS || record.length() > MOST_ROUNDS) {
      throw row.problem(
          Wording.format(
              "record has %,d outcomes; give from %d to %,d. %s",
              record.length(), MeasurementSequence.FEWEST_ROUNDS, MOST_ROUNDS, AS_TEXT));
    }
    return record;
  }

  /**
   * A digit for each outcome, which is 1 if a flip comes just before it. The first is the state
   * prepared.
   */
  private static String flips(TableRow row, int outcomes) {
    String given = row.hasColumn(FLIPS) ? digits(row, FLIPS) : "0".repeat(outcomes);
    if (given.length() != outcomes) {
      throw row.problem(
          "flips has "
              + given.length()
              + " digits for "
              + outcomes
              + " outcomes; give one for each outcome, the first and any final one too, which is 1"
              + " if the qubit was flipped just before it");
    }
    boolean startsAsOne = row.hasColumn(PREPARED) && row.count(PREPARED, 0, 1) == 1;
    return (startsAsOne != given.startsWith("1") ? "1" : "0") + given.substring(1);
  }

  private static String digits(TableRow row, String column) {
    String digits = DECORATION.matcher(row.get(column)).replaceAll("");
    if (!digits.chars().allMatch(digit -> digit == '0' || digit == '1')) {
      throw row.problem(
          column + " must hold only the digits 0 and 1, the earliest first. " + AS_TEXT);
    }
    return digits;
  }
}
