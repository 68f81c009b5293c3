package dev.pixmount.api;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.service.component.annotations.ComponentPropertyType;

/**
 * Declares an {@link Operation} component. Each element becomes a service property, such as {@code
 * pixmount.operation.name}, so that the registry lists the operation and checks its arguments
 * without activating it.
 */
@ComponentPropertyType
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface ImageOperation {
  /** What the names of the service properties start with. */
  String PREFIX_ = "pixmount.operation.";

  /** The operation's name in lower case, such as {@code round_corner}. */
  String name();

  /** One sentence that says what it does. */
  String description() default "";

  /**
   * The arguments in order, each as {@code NAME=VALUES} or {@code NAME=VALUES default VALUE}. Those
   * with a default come last. The values are one or more of these, with {@code |} between them:
   *
   * <ul>
   *   <li>{@code -100..100}: a whole number in that range
   *   <li>{@code 0.0..2.5}: a decimal number
   *   <li>{@code 0..100p}: a number of either kind, followed by those letters or {@code %}
   *   <li>{@code auto}: that word, in any letter case. One such as {@code -90} is a number too.
   *   <li>{@code <color>}: a name of CSS, {@code transparent}, or 3, 6 or 8 hexadecimal digits
   *       (RRGGBBAA) with or without {@code #}
   *   <li>{@code <text>}: up to 256 characters, which the operation checks itself
   *   <li>{@code <picture>}: a second picture. It has no alternative and no default.
   * </ul>
   */
  String[] arguments() default {};

  /**
   * Typical lists of arguments, such as {@code "9,2"}, where any word stands for a picture. A new
   * version is tried with them on small pictures. One is needed if an argument has no default.
   */
  String[] examples() default {};

  /**
   * For an operation that {@linkplain Operation#choose chooses a region}, the most pixels that it
   * wants along a side of the preview. It may get fewer if the result is small, and nothing is
   * enlarged for it. It is 0 for any other operation.
   */
  int preview() default 0;

  /**
   * Whether it is right in any colour space, as when it only moves pixels or averages neighbours.
   * If not, a picture that has {@linkplain ReadOptions#withKeepProfile kept its profile} is
   * converted to sRGB first.
   */
  boolean anyProfile() default false;
}
