/** Vendors' descriptions of their devices, and the graphs of their couplers. */
@NullMarked
package org.midwatch.internal.device;

import org.jspecify.annotations.NullMarked;
