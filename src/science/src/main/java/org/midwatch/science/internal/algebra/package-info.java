/** Exact linear algebra on products of fidelities. */
@NullMarked
package org.midwatch.science.internal.algebra;

import org.jspecify.annotations.NullMarked;
