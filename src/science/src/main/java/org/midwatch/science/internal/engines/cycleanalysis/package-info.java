/** From the shots of a cycle benchmark to each site's fit, diagnoses and result. */
@NullMarked
package org.midwatch.science.internal.engines.cycleanalysis;

import org.jspecify.annotations.NullMarked;
