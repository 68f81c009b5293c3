/** Where pictures come from: a folder, base URLs, buckets or a request's body. */
@NullMarked
package dev.pixmount.http.originals;

import org.jspecify.annotations.NullMarked;
