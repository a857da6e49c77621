package org.midwatch.acceptance.fakes;

/** The ways to a vendor's machine. */
public enum Route {
  IBM_SAMPLER,
  /** A sampler that answers in hexadecimal, as 0.1.0 asked it to, whatever it is asked for. */
  IBM_SAMPLER_PLAIN,
  IBM_EXECUTOR,
  NEXUS,
  DIRECT_QASM3,
  DIRECT_QASM2,
  /** Nexus, with a Helios machine behind it. */
  HELIOS,

  /** QPY, with measure_2 in mid-circuit. */
  IBM_SAMPLER_QPY,
  /** QPY, with measure_2 in mid-circuit. */
  IBM_EXECUTOR_QPY;

  public FakeVendor start() {
    return new WireMockVendor(this);
  }

  public boolean isIbm() {
    return name().startsWith("IBM");
  }

  public boolean isNexus() {
    return this == NEXUS || this == HELIOS;
  }

  /** Whether it is Quantinuum's direct API, which cannot look a job up. */
  public boolean isDirect() {
    return this == DIRECT_QASM3 || this == DIRECT_QASM2;
  }
}
