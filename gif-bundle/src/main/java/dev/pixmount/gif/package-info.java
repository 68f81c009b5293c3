/** GIF. Section numbers in comments are those of the GIF89a specification. */
@NullMarked
package dev.pixmount.gif;

import org.jspecify.annotations.NullMarked;
