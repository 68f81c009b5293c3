/** Tests a format without a framework: extend {@link dev.pixmount.testkit.FormatContract}. */
@NullMarked
package dev.pixmount.testkit;

import org.jspecify.annotations.NullMarked;
