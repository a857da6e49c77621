package org.midwatch.science.internal.engines.errormodels;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.detectors.DetectionEvents;
import org.midwatch.internal.detectors.DetectorErrorModel;
import org.midwatch.internal.detectors.ErrorEvent;
import org.midwatch.internal.detectors.Symptom;
import org.midwatch.science.internal.engines.matching.MatchingDecoder;

/** Small models, and shots drawn from them one error at a time. */
final class TestModels {
  private TestModels() {}

  static ErrorEvent error(double chance, long observables, Integer... detectors) {
    return new ErrorEvent(chance, List.of(new Symptom(List.of(detectors), observables)));
  }

  static DetectorErrorModel model(int detectors, List<ErrorEvent> errors) {
    return new DetectorErrorModel(Collections.nCopies(detectors, List.of()), 1, errors);
  }

  /** A repetition code. Detector {@code round * checks + check} is at (check, round). */
  static DetectorErrorModel repetition(int checks, int rounds, double chance) {
    List<List<Double>> coordinates = new ArrayList<>();
    List<ErrorEvent> errors = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      errors.add(error(chance, 1, round * checks));
      for (int check = 0; check < checks; check++) {
        int detector = round * checks + check;
        coordinates.add(List.of((double) check, (double) round));
        errors.add(
            check + 1 < checks
                ? error(chance, 0, detector, detector + 1)
                : error(chance, 0, detector));
        if (round + 1 < rounds) {
          errors.add(error(chance, 0, detector, detector + checks));
        }
      }
    }
    return new DetectorErrorModel(coordinates, 1, errors);
  }

  /** Gives each error a log-normal factor, which its copies in a repetition code's rounds share. */
  static DetectorErrorModel uneven(DetectorErrorModel model, double spread, Random random) {
    Map<List<Double>, Double> factors = new HashMap<>();
    List<ErrorEvent> errors = new ArrayList<>();
    for (ErrorEvent error : model.errors()) {
      List<Double> checks =
          error.symptom().detectors().stream()
              .map(detector -> model.coordinates().get(detector).get(0))
              .toList();
      double factor =
          factors.computeIfAbsent(checks, unused -> Math.exp(spread * random.nextGaussian()));
      errors.add(new ErrorEvent(Math.min(0.25, factor * error.probability()), error.parts()));
    }
    return new DetectorErrorModel(model.coordinates(), 1, errors);
  }

  static DetectorErrorModel plus(DetectorErrorModel model, List<ErrorEvent> more) {
    return new DetectorErrorModel(
        model.coordinates(), 1, Stream.concat(model.errors().stream(), more.stream()).toList());
  }

  static DetectionEvents sample(DetectorErrorModel model, int shots, Random random) {
    long[][] detectors = new long[model.detectors()][ShotTable.wordsFor(shots)];
    long[][] observable = new long[1][ShotTable.wordsFor(shots)];
    for (ErrorEvent error : model.errors()) {
      Symptom symptom = error.symptom();
      for (int shot = 0; shot < shots; shot++) {
        if (random.nextDouble() < error.probability()) {
          for (int detector : symptom.detectors()) {
            detectors[detector][shot / Long.SIZE] ^= 1L << shot;
          }
          observable[0][shot / Long.SIZE] ^= symptom.observables() << shot;
        }
      }
    }
    return new DetectionEvents(
        ShotTable.wrap(shots, detectors), Optional.of(ShotTable.wrap(shots, observable)));
  }

  static int mistakes(DetectorErrorModel model, DetectionEvents shots) {
    return new MatchingDecoder(model)
        .mistakes(
            shots.detectors(),
            shots.observables().orElseThrow(),
            IntStream.range(0, shots.detectors().shots()).toArray())
        .cardinality();
  }
}
