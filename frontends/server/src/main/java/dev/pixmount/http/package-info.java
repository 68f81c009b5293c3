/** The picture server's component and its routes. It uses the API and the packages below it. */
@NullMarked
package dev.pixmount.http;

import org.jspecify.annotations.NullMarked;
