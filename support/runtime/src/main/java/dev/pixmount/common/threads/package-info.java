/** Using a core that would otherwise be idle. */
@NullMarked
package dev.pixmount.common.threads;

import org.jspecify.annotations.NullMarked;
