/** Reads the options that several protocols take. */
@NullMarked
package org.midwatch.science.internal.engines.options;

import org.jspecify.annotations.NullMarked;
