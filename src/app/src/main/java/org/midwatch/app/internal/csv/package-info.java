/** Reads and writes CSV, in the dialects of spreadsheets. */
@NullMarked
package org.midwatch.app.internal.csv;

import org.jspecify.annotations.NullMarked;
