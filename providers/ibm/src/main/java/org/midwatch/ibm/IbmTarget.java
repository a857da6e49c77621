package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.provider.DataSource;
import org.midwatch.circuit.provider.JobLimits;
import org.midwatch.circuit.provider.Pricing;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.Target;
import org.midwatch.internal.calibration.IbmSnapshot;

/** Writes and prices programs for an IBM device as one snapshot describes it. */
record IbmTarget(
    InstructionSet instructions,
    DataSource source,
    JobLimits limits,
    double repDelaySeconds,
    TemplateCache templates,
    boolean sweeps)
    implements Target {
  private static final double USUAL_REP_DELAY_MICROSECONDS = 250;
  // Jobs are charged about this much for each shot beyond the pause and the circuit.
  private static final double SECONDS_BETWEEN_SHOTS = 10e-6;

  static IbmTarget of(IbmSnapshot snapshot, IbmSettings settings) {
    JsonNode configuration = snapshot.configuration();
    InstructionSet instructions = InstructionSet.of(snapshot, settings.measure());
    if (!instructions.offersMidCircuitMeasure()) {
      throw settings
          .section()
          .get("measure")
          .problem(
              "%s does not list %s with a calibration; remove 'measure', or choose a device that does"
                  .formatted(instructions.device().name(), settings.measure().instruction()));
    }
    DataSource source = settings.isMock() ? DataSource.MOCK : DataSource.HARDWARE;
    double repDelaySeconds =
        settings
            .repDelay()
            .map(delay -> delay.secondsOn(configuration))
            .orElse(
                configuration.path("default_rep_delay").asDouble(USUAL_REP_DELAY_MICROSECONDS)
                    / 1e6);
    JobLimits limits = JobCeilings.limits(configuration, repDelaySeconds);
    return new IbmTarget(
        instructions,
        source,
        limits,
        repDelaySeconds,
        new TemplateCache(instructions),
        settings.templates());
  }

  @Override
  public Device device() {
    return instructions.device();
  }

  @Override
  public Pricing pricing() {
    return JobCeilings.PRICING;
  }

  @Override
  public Program lower(Circuit circuit, int shots) {
    device().requireDimension(circuit.dimension(), "the circuit");
    CircuitForm form = CircuitForm.of(circuit);
    IbmTemplate template = templates.of(form);
    CircuitResources resources = template.resources();
    Program program =
        new Program(
            template.row(form.freeGates()),
            shots,
            shots * (repDelaySeconds + SECONDS_BETWEEN_SHOTS + resources.nanos() / 1e9),
            resources.broadcasts(),
            JobCeilings.instructionShare(resources.controlInstructions(), circuit.bits(), shots));
    requireWithin(program.feedForwards(), limits.feedForwards(), "broadcasts for feed-forward");
    requireWithin(program.textLength(), limits.textLength(), "characters");
    requireWithin(
        resources.controlInstructions(), limits.instructions(), "instructions on one qubit");
    return sweeps && template.columns() > 0 ? program : program.withoutTemplate();
  }

  @Override
  public String measureInstruction() {
    return instructions.midCircuitMeasure().instruction();
  }

  private void requireWithin(long needed, long limit, String what) {
    if (needed > limit) {
      throw instructions.refusal(
          ("it needs %s %s, and a whole job may have only %s; use smaller depths or fewer"
                  + " sites at once")
              .formatted(needed, what, limit));
    }
  }
}
