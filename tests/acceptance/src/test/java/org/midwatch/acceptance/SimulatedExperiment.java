package org.midwatch.acceptance;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.midwatch.app.internal.run.InMemoryRun;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.provider.Simulator;
import org.midwatch.science.Protocols;
import org.midwatch.science.gadget.BuiltInGadget;
import org.midwatch.science.protocol.Conditions;
import org.midwatch.science.protocol.Design;
import org.midwatch.science.protocol.Experiment;
import org.midwatch.science.protocol.Protocol;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.SiteResult;
import org.midwatch.simulator.SimulatorFactory;

/** One design, run on the simulator as often as a test likes, with no store. */
public final class SimulatedExperiment {
  private final Protocol protocol;
  private final List<List<Integer>> sites;
  private final Device device;
  private final Design design;

  /** The options are YAML, and may name a built-in gadget. */
  public SimulatedExperiment(String protocolName, String options, List<Integer> site, long shots) {
    protocol = Protocols.named(protocolName).orElseThrow();
    sites = List.of(site);
    Experiment experiment =
        protocol
            .configure(
                Document.of("options", options).root(),
                setting -> BuiltInGadget.named(setting.text()).orElseThrow().gadget())
            .forSitesOf(site.size());
    device =
        new Device(
            "device", Collections.max(site) + 1, true, Optional.empty(), experiment.dimension());
    design = experiment.design(shots, Conditions.typical(sites));
  }

  public Design design() {
    return design;
  }

  /** The noise is the YAML of a plan's {@code noise} section. */
  public SiteResult run(String noise, long seed) {
    return runAll(noise, seed).get(0);
  }

  /** For a protocol that gives several results for its site. */
  public List<SiteResult> runAll(String noise, long seed) {
    try (Simulator simulator =
        new SimulatorFactory().of(device, Optional.of(Document.of("noise", noise).root()))) {
      return InMemoryRun.of(protocol, design, sites, simulator, seed);
    }
  }

  public static Finding.Estimate estimate(SiteResult result, String metric) {
    return (Finding.Estimate) result.metric(metric).orElseThrow().finding();
  }
}
