/** What the tests of several modules share. Nothing here is shipped. */
@NullMarked
package org.midwatch.testing;

import org.jspecify.annotations.NullMarked;
