/** Writes files whole or not at all, and walks folders. It touches only the JDK. */
@NullMarked
package dev.pixmount.common.files;

import org.jspecify.annotations.NullMarked;
