/** NumPy's arrays, in files and as Qiskit packs them into JSON. */
@NullMarked
package org.midwatch.internal.numpy;

import org.jspecify.annotations.NullMarked;
