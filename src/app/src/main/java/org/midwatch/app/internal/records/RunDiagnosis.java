package org.midwatch.app.internal.records;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.midwatch.science.result.Diagnosis;

/** One fault of one qubit, however many of a run's sites and experiments showed it. */
public record RunDiagnosis(Diagnosis diagnosis, List<String> experiments) {

  /** By kind and then by qubit, each in the words of the first result that has it. */
  public static List<RunDiagnosis> of(List<ExperimentResult> results) {
    Map<String, RunDiagnosis> byFault = new LinkedHashMap<>();
    for (ExperimentResult result : results) {
      for (Diagnosis diagnosis : result.site().diagnoses()) {
        RunDiagnosis found = new RunDiagnosis(diagnosis, List.of(result.experiment()));
        byFault.merge(found.key(), found, RunDiagnosis::joinedWith);
      }
    }
    return byFault.values().stream()
        .sorted(
            Comparator.comparing((RunDiagnosis one) -> one.diagnosis().kind())
                .thenComparingInt(one -> one.diagnosis().qubits().stream().findFirst().orElse(-1)))
        .toList();
  }

  /** The same for the same fault on any night, as in {@code leakage 31}. */
  public String key() {
    return key(diagnosis.kind(), diagnosis.qubits());
  }

  public static String key(Diagnosis.Kind kind, List<Integer> qubits) {
    return kind.label() + " " + History.site(qubits);
  }

  private RunDiagnosis joinedWith(RunDiagnosis other) {
    return new RunDiagnosis(
        diagnosis,
        Stream.concat(experiments.stream(), other.experiments.stream()).distinct().toList());
  }
}
