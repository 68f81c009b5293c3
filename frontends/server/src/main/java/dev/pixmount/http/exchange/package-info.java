/** Requests and replies, which are read and written without holding a thread. */
@NullMarked
package dev.pixmount.http.exchange;

import org.jspecify.annotations.NullMarked;
