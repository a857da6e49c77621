package org.midwatch.science.internal.engines.design;

import java.util.OptionalDouble;
import org.midwatch.science.protocol.Design;

/** Circuits that share the shots equally, followed by any checks with a fixed number each. */
public abstract class EvenDesign implements Design {
  private final Record stored;
  private final ShotShares shares;
  private final int checks;
  private final int checkShots;

  protected EvenDesign(Record blueprint, long shots, int circuits) {
    this(blueprint, shots, circuits, 0, 0);
  }

  protected EvenDesign(Record blueprint, long shots, int circuits, int checks, int checkShots) {
    stored = blueprint;
    shares = new ShotShares(shots - (long) checks * checkShots, circuits);
    this.checks = checks;
    this.checkShots = checkShots;
  }

  @Override
  public int circuitCount() {
    return shares.instances() + checks;
  }

  @Override
  public int shots(int circuit) {
    return circuit < shares.instances() ? shares.shotsOf(circuit) : checkShots;
  }

  @Override
  public String blueprint() {
    return Blueprints.write(stored);
  }

  @Override
  public OptionalDouble expectedError() {
    return OptionalDouble.empty();
  }
}
