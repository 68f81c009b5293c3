package dev.pixmount.webp;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.Feature;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageFormat;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.common.settings.Setting;
import dev.pixmount.common.settings.SettingSources;
import dev.pixmount.natives.LibrarySearch;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/**
 * The WebP service. It is made at the first call, and only then loads its library, so that a run
 * which meets no WebP does not pay for that.
 */
@Component
@ImageFormat(
    name = "webp",
    extensions = "webp",
    mediaTypes = "image/webp",
    signatures = "52 49 46 46 ?? ?? ?? ?? 57 45 42 50",
    features = {Feature.ANIMATION, Feature.ALPHA, Feature.PROFILE, Feature.EXIF, Feature.XMP},
    options = {"quality=1..100", "lossless=true|false", "effort=0..6"})
public final class WebpFormat implements Creator, Encoder {
  private static final List<String> SYSTEM =
      List.of(
          "libwebp.so.7",
          "/opt/homebrew/lib/libwebp.7.dylib",
          "/usr/local/lib/libwebp.7.dylib",
          "libwebp.dll");

  private final LibrarySearch<LibWebp> search;

  /** Called by Declarative Services. */
  @Activate
  public WebpFormat(BundleContext context) {
    this(new SettingSources(Map.of(), context::getProperty).value(Setting.WEBP_LIBRARY));
  }

  /** Takes the library that is carried here, unless the setting names another or says "system". */
  WebpFormat(String setting) {
    if (setting.isEmpty()) {
      LibrarySearch<LibWebp> carried =
          LibrarySearch.carried(WebpFormat.class.getResource(carriedFile()), LibWebp::new);
      search = carried.or(() -> LibrarySearch.of("", SYSTEM, LibWebp::new));
    } else {
      search = LibrarySearch.of(setting.equals("system") ? "" : setting, SYSTEM, LibWebp::new);
    }
  }

  @Deactivate
  void close() {
    search.library().ifPresent(LibWebp::close);
  }

  @Override
  public ImageInfo probe(Input input) throws IOException {
    return WebpFile.read(input).info();
  }

  @Override
  public Image create(Input input) throws IOException {
    return frames(input).next().orElseThrow();
  }

  @Override
  public Frames frames(Input input) throws IOException {
    return new FrameDecoder(library(), input, WebpFile.read(input));
  }

  @Override
  public List<String> encode(Frames frames, OutputStream out, WriteOptions options)
      throws IOException {
    return new WebpWriter(library(), WebpOptions.of(options)).write(frames, out);
  }

  /** The frame before, or a copy in RGB, and the coded frame. */
  @Override
  public long heapBytes(ImageInfo info, WriteOptions options) {
    return 6L * info.width() * info.height();
  }

  @Override
  public long nativeBytes(ImageInfo info, WriteOptions options) {
    return (WebpOptions.of(options).lossless() || info.hasAlpha() ? 32L : 10L)
        * info.width()
        * info.height();
  }

  private LibWebp library() throws ImageException {
    String missing =
        "there is no libwebp for this system; install one, and name it with the setting webp.library";
    return search
        .library()
        .orElseThrow(
            () -> new ImageException(Kind.PROVIDER_FAILED, search.problem().orElse(missing)));
  }

  private static String carriedFile() {
    String system = System.getProperty("os.name", "");
    String processor = System.getProperty("os.arch", "").replace("amd64", "x86_64");
    return system.startsWith("Mac")
        ? "/native/Mac/" + processor + "/libwebp-imageio.dylib"
        : "/native/" + system + "/" + processor + "/libwebp-imageio.so";
  }
}
