package dev.pixmount.jpg;

import dev.pixmount.api.Image;
import dev.pixmount.jpg.jdk.RowRaster;
import dev.pixmount.jpg.writing.JpegOptions;
import dev.pixmount.jpg.writing.JpegWriter;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.spi.ImageWriterSpi;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.w3c.dom.Element;

/** Runs the JDK's writer straight over an image's array. */
final class JdkCompressor implements JpegWriter.Compressor {
  private final ImageWriterSpi writers;

  JdkCompressor(ImageWriterSpi writers) {
    this.writers = writers;
  }

  @Override
  public byte[] compress(Image image, int top, int rows, JpegOptions settings) throws IOException {
    int bands = image.layout().channels();
    var samples = new DataBufferByte(image.pixels(), image.pixels().length);
    BufferedImage view =
        RowRaster.wrap(
                Raster.createInterleavedRaster(
                    samples,
                    image.width(),
                    image.height(),
                    image.width() * bands,
                    bands,
                    IntStream.range(0, bands).toArray(),
                    null))
            .getSubimage(0, top, image.width(), rows);
    var bytes = new ByteArrayOutputStream();
    ImageWriter writer = writers.createWriterInstance();
    try (var out = new MemoryCacheImageOutputStream(bytes)) {
      ImageWriteParam param = writer.getDefaultWriteParam();
      param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      param.setCompressionQuality(settings.quality() / 100f);
      param.setProgressiveMode(
          settings.progressive() ? ImageWriteParam.MODE_DEFAULT : ImageWriteParam.MODE_DISABLED);
      IIOMetadata layout = writer.getDefaultImageMetadata(new ImageTypeSpecifier(view), param);
      if (bands > 1) {
        setSampling(layout, settings);
      }
      writer.setOutput(out);
      writer.write(null, new IIOImage(view, null, layout), param);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }

  private static void setSampling(IIOMetadata layout, JpegOptions settings) throws IOException {
    var tree = (Element) layout.getAsTree(layout.getNativeMetadataFormatName());
    var luma = (Element) tree.getElementsByTagName("componentSpec").item(0);
    luma.setAttribute("HsamplingFactor", Integer.toString(settings.chromaWidth()));
    luma.setAttribute("VsamplingFactor", Integer.toString(settings.chromaHeight()));
    layout.setFromTree(layout.getNativeMetadataFormatName(), tree);
  }
}
