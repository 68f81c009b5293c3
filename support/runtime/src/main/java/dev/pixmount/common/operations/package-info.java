/** The rules for operations that the registry and the test kit share. */
@NullMarked
package dev.pixmount.common.operations;

import org.jspecify.annotations.NullMarked;
