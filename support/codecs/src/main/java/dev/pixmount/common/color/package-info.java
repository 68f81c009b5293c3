/** ICC profiles: their tags, and new ones for colour spaces that a file gives as numbers. */
@NullMarked
package dev.pixmount.common.color;

import org.jspecify.annotations.NullMarked;
