/** The one graph of a device, for all questions of adjacency and distance. */
@NullMarked
package org.midwatch.internal.device;

import org.jspecify.annotations.NullMarked;
