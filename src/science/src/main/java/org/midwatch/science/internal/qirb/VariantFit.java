package org.midwatch.science.internal.qirb;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * All that is fitted to one variant's signals.
 *
 * @param decays by mix
 * @param layerErrors by mix
 * @param rates empty if there is only one mix
 */
record VariantFit(
    List<Decay> decays, List<Resampled> layerErrors, Map<ErrorRatesModel.Part, Resampled> rates) {
  static VariantFit of(Grid grid, Signals signals) {
    List<Decay> decays =
        IntStream.range(0, grid.mixes().size())
            .mapToObj(mix -> new Decay(grid, signals, mix))
            .toList();
    Map<ErrorRatesModel.Part, Resampled> rates = new EnumMap<>(ErrorRatesModel.Part.class);
    if (decays.size() > 1 && decays.stream().anyMatch(Decay::isFitted)) {
      ErrorRatesModel model = new ErrorRatesModel(grid, signals);
      List<Resampled> found = Resampled.of(grid, model::rates, model::leastError);
      model.parts().forEach(part -> rates.put(part, found.get(model.parts().indexOf(part))));
    }
    return new VariantFit(
        decays,
        Resampled.of(
            grid,
            copies -> decays.stream().mapToDouble(decay -> decay.layerError(copies)).toArray(),
            mix -> decays.get(mix).leastError()),
        rates);
  }
}
