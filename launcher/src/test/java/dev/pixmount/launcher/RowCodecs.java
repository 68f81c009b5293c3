package dev.pixmount.launcher;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.RowWriter;
import dev.pixmount.api.Rows;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.contracts.Reservations;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceRegistration;

/** Codecs that a test publishes, to see and to disturb the rows between them. */
final class RowCodecs implements AutoCloseable {
  /** The file that a {@link #creator} reads. */
  static final Source GIVEN = Source.of(new byte[] {'G', 'I', 'V', 'E'});

  /** For each file that a spy has finished, "rows" or "whole". */
  final List<String> ways = new ArrayList<>();

  private final BundleContext context;
  private final Encoder png;
  private final Object pngFeatures;
  private final List<ServiceRegistration<?>> published = new ArrayList<>();

  RowCodecs(ImageRegistry registry) throws InvalidSyntaxException {
    context = FrameworkUtil.getBundle(registry.getClass()).getBundleContext();
    var reference =
        context.getServiceReferences(Encoder.class, "(pixmount.format.name=png)").iterator().next();
    png = context.getService(reference);
    pngFeatures = reference.getProperty("pixmount.format.features");
  }

  /** Publishes the format "spy", which writes PNG, and tells the number of each strip first. */
  void spy(int ranking, IntConsumer beforeStrip) {
    publish(Encoder.class, new Spy(beforeStrip), "spy", ranking, pngFeatures);
  }

  /** Publishes the format "plain", which writes PNG but declares no feature. */
  void plainSpy() {
    publish(Encoder.class, new Spy(strip -> {}), "plain", 0, List.of());
  }

  /** Publishes a creator that gives a picture's rows, and does something with their image. */
  void creator(int ranking, Image picture, UnaryOperator<Image> afterwards) {
    publish(Creator.class, new Giver(picture, afterwards), "given", ranking, List.of());
  }

  /** The bytes that calls hold of the memory budget. */
  long reserved() {
    return context.getService(context.getServiceReference(Reservations.class)).reserved();
  }

  private <S> void publish(Class<S> type, S codec, String name, int ranking, Object features) {
    Map<String, Object> properties =
        Map.of(
            "service.ranking", ranking,
            "pixmount.format.name", name,
            "pixmount.format.extensions", name,
            "pixmount.format.signatures", "47 49 56 45",
            "pixmount.format.features", features);
    published.add(context.registerService(type, codec, FrameworkUtil.asDictionary(properties)));
  }

  @Override
  public void close() {
    published.forEach(ServiceRegistration::unregister);
  }

  private record Giver(Image picture, UnaryOperator<Image> afterwards) implements Creator {
    @Override
    public ImageInfo probe(Input input) {
      return Frames.of(picture).info();
    }

    @Override
    public Image create(Input input) throws IOException {
      Rows rows =
          picture.layout() == Layout.INDEXED
              ? input.rows(picture.width(), picture.height(), picture.palette())
              : input.rows(picture.width(), picture.height(), picture.layout());
      for (int y = 0; y < picture.height(); y++) {
        rows.add(picture.pixels(), y * picture.width() * picture.layout().pixelBytes());
      }
      return afterwards.apply(rows.finish());
    }
  }

  private final class Spy implements Encoder {
    private final IntConsumer beforeStrip;

    Spy(IntConsumer beforeStrip) {
      this.beforeStrip = beforeStrip;
    }

    @Override
    public List<String> encode(Frames frames, OutputStream out, WriteOptions options)
        throws IOException {
      ways.add("whole");
      return png.encode(frames, out, options);
    }

    @Override
    public Optional<RowWriter> startRows(
        ImageInfo info, Layout layout, OutputStream out, WriteOptions options) throws IOException {
      RowWriter real = png.startRows(info, layout, out, options).orElseThrow();
      return Optional.of(
          new RowWriter() {
            private int strips;

            @Override
            public void add(Image strip) throws IOException {
              if (strip.layout() != layout) {
                throw new IllegalArgumentException(strip + " was announced as " + layout);
              }
              beforeStrip.accept(strips++);
              real.add(strip);
            }

            @Override
            public List<String> finish() throws IOException {
              ways.add("rows");
              return real.finish();
            }
          });
    }
  }
}
