/** What the encoders of animations share. It touches only the API. */
@NullMarked
package dev.pixmount.common.animation;

import org.jspecify.annotations.NullMarked;
