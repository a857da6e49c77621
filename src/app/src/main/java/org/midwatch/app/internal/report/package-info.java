/** Results: the HTML report and its JSON. */
@NullMarked
package org.midwatch.app.internal.report;

import org.jspecify.annotations.NullMarked;
