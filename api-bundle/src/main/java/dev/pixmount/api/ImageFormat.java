package dev.pixmount.api;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.service.component.annotations.ComponentPropertyType;

/**
 * Declares a {@link Creator} or {@link Encoder} component's format. Each element becomes a service
 * property, such as {@code pixmount.format.name}, so that the registry lists and picks the format
 * without activating it.
 */
@ComponentPropertyType
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface ImageFormat {
  /** What the names of the service properties start with. */
  String PREFIX_ = "pixmount.format.";

  /** The format's name in lower case, such as {@code jpeg}. */
  String name();

  /** Other names that pick the format. */
  String[] aliases() default {};

  /** File extensions without the dot, the usual one first. */
  String[] extensions() default {};

  /** Media types, the usual one first. */
  String[] mediaTypes() default {};

  /**
   * How files start: up to 64 bytes in hexadecimal, with {@code ??} for any byte, such as {@code
   * "47 49 46 38 ?? 61"}.
   *
   * <p>A creator without signatures is picked by the {@linkplain Source#named name} of the source.
   * One whose signature is {@code "*"} is asked to probe whatever nobody else reads, and declines
   * with {@link ImageException.Kind#UNKNOWN_FORMAT}.
   */
  String[] signatures() default {};

  /** What the format can hold. */
  Feature[] features() default {};

  /**
   * The encoder's options with the values they take: a range of whole numbers, as in {@code
   * "quality=1..100"}, or a choice, as in {@code "dither=true|false"}.
   */
  String[] options() default {};
}
