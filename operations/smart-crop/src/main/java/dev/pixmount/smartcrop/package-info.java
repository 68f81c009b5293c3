/** Smart cropping, from contrast, detail and colour. It recognises no faces or objects. */
@NullMarked
package dev.pixmount.smartcrop;

import org.jspecify.annotations.NullMarked;
