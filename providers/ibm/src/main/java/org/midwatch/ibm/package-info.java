/** Runs circuits on IBM Quantum devices through their REST API. */
@NullMarked
package org.midwatch.ibm;

import org.jspecify.annotations.NullMarked;
