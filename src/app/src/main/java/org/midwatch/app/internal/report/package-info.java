/** Results as people read them: numbers in words, plots and the HTML report. */
@NullMarked
package org.midwatch.app.internal.report;

import org.jspecify.annotations.NullMarked;
