/** What all protocols build a site's result with: its parts, and their wording. */
@NullMarked
package org.midwatch.science.internal.engines.results;

import org.jspecify.annotations.NullMarked;
