package org.midwatch.app.internal.plan;

import java.util.Optional;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.circuit.provider.Pricing;

/** The most that one run may cost, over all its attempts. */
public record Budget(Cost most, String place) {
  static Budget read(Setting setting) {
    Section section = setting.section().allowOnly("qpu_seconds", "hqc");
    if (section.entries().size() != 1) {
      throw setting.problem("a budget has one unit; give either qpu_seconds or hqc");
    }
    Pricing.Unit unit =
        section.find("hqc").isPresent() ? Pricing.Unit.HQC : Pricing.Unit.QPU_SECONDS;
    return new Budget(new Cost(section.entries().get(0).number(0, 1e9), unit), setting.place());
  }

  /** Why a run of this cost may not start; empty if it may. */
  public Optional<InputException> objectionTo(Cost estimate) {
    if (estimate.unit() == Pricing.Unit.NONE) {
      return Optional.empty();
    }
    if (estimate.unit() != most.unit()) {
      return Optional.of(
          new InputException(
              place,
              "the budget is "
                  + most
                  + ", but this device charges in another unit; give "
                  + estimate.unitKey()
                  + " instead"));
    }
    return estimate.amount() <= most.amount()
        ? Optional.empty()
        : Optional.of(
            new InputException(
                place,
                "the run would cost about "
                    + estimate
                    + ", over the budget of "
                    + most
                    + "; take fewer shots, twirls or sites, or raise the budget"));
  }
}
