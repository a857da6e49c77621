/** Writes CSV that is safe to open in a spreadsheet. */
@NullMarked
package org.midwatch.app.internal.csv;

import org.jspecify.annotations.NullMarked;
