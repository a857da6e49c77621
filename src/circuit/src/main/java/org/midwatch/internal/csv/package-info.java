/** Reads CSV, in the dialects of spreadsheets. */
@NullMarked
package org.midwatch.internal.csv;

import org.jspecify.annotations.NullMarked;
