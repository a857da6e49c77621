package org.midwatch.science.twirl;

import org.midwatch.circuit.Circuit;

/** One random instance of a circuit, with what is needed to read its shots. */
public record TwirledCircuit(Circuit circuit, Twirl twirl) {}
