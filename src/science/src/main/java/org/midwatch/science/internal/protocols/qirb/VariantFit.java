package org.midwatch.science.internal.protocols.qirb;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * All that is fitted to one variant's signals.
 *
 * @param decays by mix
 * @param layerErrors by mix
 * @param rates from the mixes that have a layer error; empty if the grid has only one
 */
record VariantFit(
    List<QirbDecay> decays,
    List<CircuitBootstrap> layerErrors,
    Map<ErrorRatesModel.Part, CircuitBootstrap> rates) {
  static VariantFit of(QirbBlueprint blueprint, CircuitSignals signals) {
    List<QirbDecay> decays =
        IntStream.range(0, blueprint.mixes().size())
            .mapToObj(mix -> new QirbDecay(blueprint, signals, mix))
            .toList();
    List<CircuitBootstrap> resampled =
        CircuitBootstrap.of(
            blueprint,
            copies -> decays.stream().mapToDouble(decay -> decay.layerError(copies)).toArray(),
            mix -> decays.get(mix).leastError());
    List<CircuitBootstrap> layerErrors =
        IntStream.range(0, decays.size())
            .mapToObj(mix -> resampled.get(mix).expecting(decays.get(mix).expectedError()))
            .toList();
    List<Boolean> found = layerErrors.stream().map(error -> error.rate().isPresent()).toList();
    Map<ErrorRatesModel.Part, CircuitBootstrap> rates = new EnumMap<>(ErrorRatesModel.Part.class);
    if (decays.size() > 1 && found.contains(true)) {
      ErrorRatesModel model = new ErrorRatesModel(blueprint, signals, found::get);
      List<CircuitBootstrap> fitted =
          CircuitBootstrap.of(blueprint, model::rates, model::leastError);
      model.parts().forEach(part -> rates.put(part, fitted.get(model.parts().indexOf(part))));
    }
    return new VariantFit(decays, layerErrors, rates);
  }
}
