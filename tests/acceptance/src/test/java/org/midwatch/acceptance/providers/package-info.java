/** One contract, which every provider must meet through the Provider interface. */
@NullMarked
package org.midwatch.acceptance.providers;

import org.jspecify.annotations.NullMarked;
