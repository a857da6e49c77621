/** How a protocol offers to analyse a table of data that were taken without Midwatch. */
@NullMarked
package org.midwatch.internal.tables;

import org.jspecify.annotations.NullMarked;
