/** The options that the commands and the Spark functions both take, for picocli. */
@NullMarked
package dev.pixmount.common.flags;

import org.jspecify.annotations.NullMarked;
