/** Runs circuits on a backend of Qiskit's or pytket's, by speaking to the Python package. */
@NullMarked
package org.midwatch.python;

import org.jspecify.annotations.NullMarked;
