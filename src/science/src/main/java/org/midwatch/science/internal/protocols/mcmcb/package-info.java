/** The protocol {@code mcm-cb}: cycle benchmarking of a gadget with a mid-circuit measurement. */
@NullMarked
package org.midwatch.science.internal.protocols.mcmcb;

import org.jspecify.annotations.NullMarked;
