/** What several formats need in order to read metadata. It touches only the API. */
@NullMarked
package dev.pixmount.common.metadata;

import org.jspecify.annotations.NullMarked;
