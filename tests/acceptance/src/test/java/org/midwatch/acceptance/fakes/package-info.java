/** Stand-ins for the vendors' services, on loopback, that run programs on the simulator. */
@NullMarked
package org.midwatch.acceptance.fakes;

import org.jspecify.annotations.NullMarked;
