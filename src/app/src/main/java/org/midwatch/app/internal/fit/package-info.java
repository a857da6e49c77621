/** Analyses files of data that were taken without Midwatch. */
@NullMarked
package org.midwatch.app.internal.fit;

import org.jspecify.annotations.NullMarked;
