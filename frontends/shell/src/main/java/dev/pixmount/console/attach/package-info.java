/** The socket between {@code pixmount attach} and a long run. It knows nothing of Gogo. */
@NullMarked
package dev.pixmount.console.attach;

import org.jspecify.annotations.NullMarked;
