package org.midwatch.internal.predictions;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.predictions.IdealRecord.Prediction;

/** Tries the likely orders of bits against what circuits should record. */
public final class OrderCheck {
  /** An order of bits, read from the end that was assumed or from the other. */
  public record Order(BitNumbering numbering, boolean reversed) {}

  /** An order that fits far better, and how often the parities that it moves are as predicted. */
  public record BetterOrder(Order order, double agreement, double assumedAgreement) {}

  private static final class Rival {
    final OrderComparison challenge = new OrderComparison();
    final OrderComparison defence = new OrderComparison();
    boolean movesBits;
  }

  private final BitNumbering assumed;
  private final Map<Order, Rival> rivals = new LinkedHashMap<>();

  public OrderCheck(BitNumbering assumed) {
    this.assumed = assumed;
    for (BitNumbering numbering : BitNumbering.values()) {
      rivals.put(new Order(numbering, false), new Rival());
      rivals.put(new Order(numbering, true), new Rival());
    }
  }

  /** Takes one circuit's shots, with the bits as the file lists them. */
  public void add(IdealRecord ideal, int digitBits, ShotTable listed) {
    int[] given = assumed.places(ideal.measurements(), digitBits, false);
    List<int[]> givenBits =
        ideal.predictions().stream().map(prediction -> placesOf(prediction, given)).toList();
    double[] signals = new double[givenBits.size()];
    Arrays.setAll(
        signals, index -> signal(ideal.predictions().get(index), givenBits.get(index), listed));
    rivals.forEach(
        (order, rival) -> {
          int[] places =
              order.numbering().places(ideal.measurements(), digitBits, order.reversed());
          rival.movesBits |= !Arrays.equals(places, given);
          for (int index = 0; index < signals.length; index++) {
            Prediction prediction = ideal.predictions().get(index);
            int[] bits = placesOf(prediction, places);
            if (Arrays.equals(bits, givenBits.get(index))) {
              rival.challenge.addUnmoved(signals[index]);
              rival.defence.addUnmoved(signals[index]);
            } else {
              double signal = signal(prediction, bits, listed);
              rival.challenge.addMoved(prediction, signals[index], signal, listed.shots());
              rival.defence.addMoved(prediction, signal, signals[index], listed.shots());
            }
          }
        });
  }

  /** Of several that fit alike, the plainest. */
  public Optional<BetterOrder> betterOrder() {
    return rivals.entrySet().stream()
        .filter(entry -> entry.getValue().challenge.rivalWins())
        .reduce(
            (best, next) ->
                next.getValue().challenge.advantage() > best.getValue().challenge.advantage() + 1
                    ? next
                    : best)
        .map(
            entry ->
                new BetterOrder(
                    entry.getKey(),
                    entry.getValue().challenge.rivalAgreement(),
                    entry.getValue().challenge.assumedAgreement()));
  }

  /** Whether the shots rule out every other order that would move a bit. */
  public boolean confirmsOrder() {
    return rivals.values().stream()
        .allMatch(rival -> !rival.movesBits || rival.defence.rivalWins());
  }

  static double signal(Prediction prediction, int[] bits, ShotTable shots) {
    return prediction.odd() ? -shots.mean(bits) : shots.mean(bits);
  }

  private static int[] placesOf(Prediction prediction, int[] places) {
    int[] bits = new int[prediction.bits().size()];
    Arrays.setAll(bits, index -> places[prediction.bits().get(index)]);
    Arrays.sort(bits);
    return bits;
  }
}
