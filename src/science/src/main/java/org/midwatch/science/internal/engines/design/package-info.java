/** What the designs of all protocols share: their stored form, and the sharing of shots. */
@NullMarked
package org.midwatch.science.internal.engines.design;

import org.jspecify.annotations.NullMarked;
