/**
 * Gadgets: a Clifford, a mid-circuit measurement and its feed-forward, and the names of their
 * errors.
 */
@NullMarked
package org.midwatch.science.gadget;

import org.jspecify.annotations.NullMarked;
