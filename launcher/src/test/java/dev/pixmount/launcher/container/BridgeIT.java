package dev.pixmount.launcher.container;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import dev.pixmount.api.Frames;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;

public class BridgeIT extends InContainer {
  private Bundle bridge() throws BundleException {
    Bundle bridge = install("pixmount/optional/pixmount-imageio.jar");
    bridge.start();
    return bridge;
  }

  private Bundle twelveMonkeysTiff() throws BundleException {
    List<Bundle> bundles = new ArrayList<>();
    for (String name :
        List.of(
            "common-lang",
            "common-io",
            "common-image",
            "imageio-core",
            "imageio-metadata",
            "imageio-webp",
            "imageio-tiff")) {
      bundles.add(install("for-tests/" + name + ".jar"));
    }
    for (Bundle bundle : bundles) {
      bundle.start();
    }
    return bundles.get(bundles.size() - 1);
  }

  @Test
  public void theJdkAddsBmpAndTiffAndNothingElse() throws Exception {
    bridge();
    assertEquals(List.of("bmp", "gif", "jpeg", "png", "tiff"), names());
    assertEquals(0xff010203, registry.create(Source.of(encode(PIXEL, ".BMP"))).argb(0, 0));
    Source gif = Source.of(encode(PIXEL, "gif"));
    named("gif").stop();
    refusal(Kind.UNKNOWN_FORMAT, "GIF", () -> registry.create(gif));
  }

  @Test
  public void aPluginBundleDrainsAndUnloads() throws Exception {
    Bundle bridge = bridge();
    Bundle tiff = twelveMonkeysTiff();
    assertTrue(names().contains("webp"));
    assertEquals(tiff.getSymbolicName(), registry.encoderFor("tif").orElseThrow().provider());
    assertTrue(
        Stream.of(tiff.getRegisteredServices())
            .anyMatch(service -> service.getProperty("serviceloader.mediator") != null));

    Frames frames = registry.frames(Source.of(encode(PIXEL, "tiff")), ReadOptions.defaults());
    var stop = Background.stopping(tiff);
    assertTrue(stop.isHeldIn("drain"));
    assertEquals(0xff010203, frames.next().orElseThrow().argb(0, 0));
    frames.close();
    var loader = loaderOf(stop.result());
    tiff.uninstall();
    refresh();
    assertCollected(loader);
    assertEquals(bridge.getSymbolicName(), registry.encoderFor("tif").orElseThrow().provider());
  }

  @Test
  public void premultipliedAlphaIsUndoneWhoeverReadsIt() throws Exception {
    var picture = new BufferedImage(1, 1, BufferedImage.TYPE_4BYTE_ABGR_PRE);
    picture.setRGB(0, 0, 0x40ff0000);
    var file = new ByteArrayOutputStream();
    ImageIO.write(picture, "tiff", file);
    bridge();
    assertEquals(0x40ff0000, registry.create(Source.of(file.toByteArray())).argb(0, 0));
    twelveMonkeysTiff();
    assertEquals(0x40ff0000, registry.create(Source.of(file.toByteArray())).argb(0, 0));
  }

  @Test
  public void theShippedTwelveMonkeysStaysOutOfImageIoAndUnloads() throws Exception {
    var picture = new BufferedImage(1, 1, BufferedImage.TYPE_3BYTE_BGR);
    picture.setRGB(0, 0, 0x010203);
    Bundle bridge = bridge();
    for (String compression : List.of("LZW", "Deflate", "PackBits")) {
      assertEquals(0xff010203, registry.create(tiff(picture, compression)).argb(0, 0));
    }
    assertEquals(1, registry.create(tiff(picture, "JPEG")).width());
    ImageIO.scanForPlugins();
    ImageIO.getImageReadersByFormatName("tiff")
        .forEachRemaining(reader -> assertFalse(reader.getClass().getName().contains("pixmount")));
    var loader = loaderOf(bridge);
    bridge.uninstall();
    refresh();
    assertCollected(loader);
  }

  @Test
  public void aDroppedTwelveMonkeysGetsTheSameColoursRight() throws Exception {
    var picture = new BufferedImage(1, 1, BufferedImage.TYPE_USHORT_565_RGB);
    picture.setRGB(0, 0, 0xff00ff);
    bridge();
    twelveMonkeysTiff();
    assertEquals(0xffff00ff, registry.create(tiff(picture, "LZW")).argb(0, 0));
  }

  private static Source tiff(BufferedImage picture, String compression) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
    ImageWriteParam settings = writer.getDefaultWriteParam();
    settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    settings.setCompressionType(compression);
    var file = new ByteArrayOutputStream();
    try (var stream = new MemoryCacheImageOutputStream(file)) {
      writer.setOutput(stream);
      writer.write(null, new IIOImage(picture, null, null), settings);
    }
    return Source.of(file.toByteArray());
  }

  @Test
  public void imageIoReadsOurFormatsOnlyWhileThatIsSwitchedOn() throws Exception {
    Bundle bridge = bridge();
    Bundle qoi = install("for-tests/pixmount-example-qoi.jar");
    qoi.start();
    byte[] file = encode(PIXEL, "qoi");
    assertEquals(null, ImageIO.read(new ByteArrayInputStream(file)));

    configure(Map.of("imageio.export", "true"));
    assertEquals(0xff010203, ImageIO.read(new ByteArrayInputStream(file)).getRGB(0, 0));
    assertTrue(ImageIO.getImageReadersBySuffix("qoi").hasNext());
    assertEquals(
        "out and in again ends",
        0xff010203,
        ImageIO.read(new ByteArrayInputStream(encode(PIXEL, "bmp"))).getRGB(0, 0));
    assertEquals(
        "upright",
        1200,
        ImageIO.read(TARGET.resolve("pixmount/samples/hills.jpg").toFile()).getWidth());
    qoi.stop();
    assertEquals(null, ImageIO.read(new ByteArrayInputStream(file)));

    var loader = loaderOf(bridge);
    bridge.uninstall();
    refresh();
    assertFalse(ImageIO.getImageReadersByFormatName("pixmount").hasNext());
    assertCollected(loader);
  }
}
