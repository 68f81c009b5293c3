/** Words for people: safe for a terminal, and free of the framework's notation. */
@NullMarked
package dev.pixmount.common.text;

import org.jspecify.annotations.NullMarked;
