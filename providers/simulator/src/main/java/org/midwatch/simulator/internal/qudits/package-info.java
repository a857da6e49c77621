/** The sampling of circuits on qudits. */
@NullMarked
package org.midwatch.simulator.internal.qudits;

import org.jspecify.annotations.NullMarked;
