/**
 * Tells the server where a bucket is, and signs its requests. This package reads variables and
 * files, and never uses the network; the server does the fetching.
 */
@NullMarked
package dev.pixmount.s3;

import org.jspecify.annotations.NullMarked;
