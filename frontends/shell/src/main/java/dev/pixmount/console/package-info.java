/** Reads commands, has Gogo run them, and words their failures. It knows nothing of pictures. */
@NullMarked
package dev.pixmount.console;

import org.jspecify.annotations.NullMarked;
