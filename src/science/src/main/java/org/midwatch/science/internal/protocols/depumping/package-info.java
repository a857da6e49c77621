/** The protocol {@code depumping}: how stray light from measurements scatters off bright ions. */
@NullMarked
package org.midwatch.science.internal.protocols.depumping;

import org.jspecify.annotations.NullMarked;
