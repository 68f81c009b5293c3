package dev.pixmount.api;

import java.io.IOException;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Changes pictures, or chooses a part of them. Publish it as a service with {@link ImageOperation}
 * properties, and override one method: {@link #choose} if it declares a preview, or else {@link
 * #apply}. The rules for threads are those of a {@link Creator}.
 *
 * <p>Pictures come upright, with square pixels, in a grey or RGB layout of 8 or 16 bits: never
 * indexed or CMYK. The frames of one call share one size and one layout.
 *
 * <p>Refuse arguments that do not suit the picture with {@link ImageException#unsupported}. That,
 * like a crash, passes the call to the next provider of the name.
 */
@ConsumerType
public interface Operation {
  /**
   * Changes one frame. The registry sees to the result's metadata, delay and warnings.
   *
   * @param frame the operation's own, which it may change in place and return
   * @return an image in a grey or RGB layout, whose pixels the operation does not use again. Its
   *     size and layout may differ from the frame's, but are the same for all frames of the call.
   */
  default Image apply(Image frame, Workspace workspace) throws IOException {
    return frame;
  }

  /**
   * Chooses a region, which the registry then crops as it decodes.
   *
   * <p>As a {@linkplain ReadOptions#withFilter filter}, it sees each frame of the whole picture,
   * and the smallest rectangle around all its answers is kept. As a {@linkplain
   * ReadOptions#withFocus focus}, it sees the first frame of the cropped picture, and the
   * {@linkplain Workspace#window window} is centred on its answer as far as the edges allow.
   *
   * @param preview the picture in sRGB, no larger than {@link ImageOperation#preview} asks
   * @return a region that lies within the preview, in its pixels; or nothing, to have no say
   */
  default Optional<Region> choose(Image preview, Workspace workspace) throws IOException {
    return Optional.empty();
  }
}
