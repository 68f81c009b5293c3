/** A source's bytes, which can be read again and again, and what they look like. */
@NullMarked
package dev.pixmount.registry.content;

import org.jspecify.annotations.NullMarked;
