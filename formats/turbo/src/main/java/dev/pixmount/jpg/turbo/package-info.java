/**
 * JPEG on the system's libjpeg-turbo, through the TurboJPEG functions of version 2.0.5 and later.
 */
@NullMarked
package dev.pixmount.jpg.turbo;

import org.jspecify.annotations.NullMarked;
