/** What an analysis gives: metrics, notes and the data of plots. */
@NullMarked
package org.midwatch.science.result;

import org.jspecify.annotations.NullMarked;
