/** What a circuit computes from its outcomes: the tests of its conditions, and derived bits. */
@NullMarked
package org.midwatch.internal.classical;

import org.jspecify.annotations.NullMarked;
