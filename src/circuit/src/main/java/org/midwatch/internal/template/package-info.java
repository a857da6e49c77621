/** What the providers that run templates have in common. */
@NullMarked
package org.midwatch.internal.template;

import org.jspecify.annotations.NullMarked;
