/** Tables as spreadsheets save and open them. */
@NullMarked
package org.midwatch.app.internal.csv;

import org.jspecify.annotations.NullMarked;
