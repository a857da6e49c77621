/** How the app puts off the computing of noise models until they are exported. */
@NullMarked
package org.midwatch.internal.noisemodels;

import org.jspecify.annotations.NullMarked;
