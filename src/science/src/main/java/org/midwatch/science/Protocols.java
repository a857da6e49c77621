package org.midwatch.science;

import java.util.List;
import java.util.Optional;
import org.midwatch.science.internal.protocols.crosstalk.Crosstalk;
import org.midwatch.science.internal.protocols.depumping.Depumping;
import org.midwatch.science.internal.protocols.gatecb.GateCb;
import org.midwatch.science.internal.protocols.independence.Independence;
import org.midwatch.science.internal.protocols.instrument.InstrumentBenchmark;
import org.midwatch.science.internal.protocols.mcmcb.McmCb;
import org.midwatch.science.internal.protocols.qirb.Qirb;
import org.midwatch.science.internal.protocols.tomography.Tomography;
import org.midwatch.science.protocol.Protocol;

/** Every protocol that a plan may name. */
public final class Protocols {
  public static final List<Protocol> ALL =
      List.of(
          new McmCb(),
          new Independence(),
          new InstrumentBenchmark(),
          new GateCb(),
          new Tomography(),
          new Qirb(),
          new Crosstalk(),
          new Depumping());

  private Protocols() {}

  public static Optional<Protocol> named(String name) {
    return ALL.stream().filter(protocol -> protocol.name().equals(name)).findFirst();
  }
}
