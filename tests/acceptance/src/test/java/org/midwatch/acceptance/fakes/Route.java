package org.midwatch.acceptance.fakes;

/** The ways to a vendor's machine. */
public enum Route {
  IBM_SAMPLER,
  /** A sampler that answers in Qiskit's encoding, whatever it is asked for. */
  IBM_SAMPLER_ENCODED,
  IBM_EXECUTOR,
  NEXUS,
  DIRECT_QASM3,
  DIRECT_QASM2;

  public FakeVendor start() {
    return new WireMockVendor(this);
  }

  public boolean isIbm() {
    return this == IBM_SAMPLER || this == IBM_SAMPLER_ENCODED || this == IBM_EXECUTOR;
  }

  /** Whether it is Quantinuum's direct API, which cannot look a job up. */
  public boolean isDirect() {
    return this == DIRECT_QASM3 || this == DIRECT_QASM2;
  }
}
