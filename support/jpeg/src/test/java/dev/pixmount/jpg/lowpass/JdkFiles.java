package dev.pixmount.jpg.lowpass;

import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import dev.pixmount.testkit.Pictures;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.plugins.jpeg.JPEGImageWriteParam;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Pictures for the decoder, and their files as the JDK's libjpeg writes them. */
final class JdkFiles {
  private static final String TREE = "javax_imageio_jpeg_image_1.0";

  private JdkFiles() {}

  /** Slow waves of colour under grey grain, which fills blocks up to their last coefficient. */
  static Image grainy(int width, int height, Layout layout) {
    int channels = layout.pixelBytes();
    byte[] grain = Pictures.noise(width, height, Layout.GRAY, 1).pixels();
    byte[] samples = new byte[grain.length * channels];
    for (int i = 0; i < samples.length; i++) {
      int pixel = i / channels;
      double wave =
          Math.sin(pixel % width / 23.0 + i % channels * 2) * Math.cos(pixel / width / 19.0);
      samples[i] = (byte) (128 + 50 * wave + grain[pixel] / 3);
    }
    return Image.of(width, height, layout, samples);
  }

  /** A file with restart markers gets Huffman tables of its own too. */
  static byte[] write(
      Image image, int across, int down, int quality, int restart, boolean progressive)
      throws IOException {
    BufferedImage picture = image.toBufferedImage();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    var options = new JPEGImageWriteParam(null);
    options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    options.setCompressionQuality(quality / 100f);
    options.setProgressiveMode(
        progressive ? ImageWriteParam.MODE_DEFAULT : ImageWriteParam.MODE_DISABLED);
    options.setOptimizeHuffmanTables(restart > 0);
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(picture), options);
    var tree = (IIOMetadataNode) metadata.getAsTree(TREE);
    var luma = (IIOMetadataNode) tree.getElementsByTagName("componentSpec").item(0);
    luma.setAttribute("HsamplingFactor", Integer.toString(across));
    luma.setAttribute("VsamplingFactor", Integer.toString(down));
    var interval = new IIOMetadataNode("dri");
    interval.setAttribute("interval", Integer.toString(restart));
    tree.getLastChild().insertBefore(interval, tree.getLastChild().getFirstChild());
    metadata.setFromTree(TREE, tree);
    var file = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(file)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(picture, null, metadata), options);
    }
    return file.toByteArray();
  }
}
