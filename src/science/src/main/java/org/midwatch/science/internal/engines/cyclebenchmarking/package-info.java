/**
 * Designs and fits circuits that repeat a gadget, for {@code mcm-cb}, {@code independence} and
 * {@code gate-cb}.
 */
@NullMarked
package org.midwatch.science.internal.engines.cyclebenchmarking;

import org.jspecify.annotations.NullMarked;
