/** Where pictures come from: a folder, a base URL or a request's body. */
@NullMarked
package dev.pixmount.http.originals;

import org.jspecify.annotations.NullMarked;
