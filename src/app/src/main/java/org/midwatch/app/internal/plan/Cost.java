package org.midwatch.app.internal.plan;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import org.midwatch.circuit.provider.Pricing;

/** An amount in a vendor's unit. */
public record Cost(double amount, Pricing.Unit unit) {
  /** The unit as plans and JSON spell it. */
  public String unitKey() {
    return unit.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    String number =
        new DecimalFormat("#,##0.##", DecimalFormatSymbols.getInstance(Locale.ROOT)).format(amount);
    return switch (unit) {
      case NONE -> "nothing";
      case QPU_SECONDS -> number + " QPU seconds";
      case HQC -> number + " HQC";
    };
  }
}
