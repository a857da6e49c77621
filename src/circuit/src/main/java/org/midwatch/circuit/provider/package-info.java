/** What a source of shots must offer, whether a device or a simulator. */
@NullMarked
package org.midwatch.circuit.provider;

import org.jspecify.annotations.NullMarked;
