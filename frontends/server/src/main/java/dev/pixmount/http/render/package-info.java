/** From an original to a reply, on a bounded number of threads. */
@NullMarked
package dev.pixmount.http.render;

import org.jspecify.annotations.NullMarked;
