/** What the servlet whiteboard cannot say. Only this package knows Jetty's types. */
@NullMarked
package dev.pixmount.http.jetty;

import org.jspecify.annotations.NullMarked;
