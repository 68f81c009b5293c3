/** What the commands, the server and Spark all do with the API. */
@NullMarked
package dev.pixmount.common.pictures;

import org.jspecify.annotations.NullMarked;
