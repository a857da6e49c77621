/** What can be learned about twirled noise, whatever the preparation and readout errors. */
@NullMarked
package org.midwatch.science.learnability;

import org.jspecify.annotations.NullMarked;
