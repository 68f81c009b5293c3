package dev.pixmount.registry.metadata;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Metadata;
import dev.pixmount.registry.metadata.Directory.Field;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MetadataReviserTest {
  private static final Alteration TURNED = new Alteration(64, 96, 6, false, false);
  private static final Alteration RECOLORED = new Alteration(96, 64, 1, false, true);
  private static final Alteration SAME = new Alteration(96, 64, 1, false, false);

  private final List<String> said = new ArrayList<>();

  private static Field number(int value) {
    return new Field(Directory.SHORT, 1, ByteBuffer.allocate(2).putChar(0, (char) value), 0);
  }

  private static Field text(String value, int offset) {
    return new Field(
        Directory.ASCII, value.length(), ByteBuffer.wrap(value.getBytes(ISO_8859_1)), offset);
  }

  /** A camera's data in Adobe RGB, with a maker's note at offset 500 and a preview after it. */
  private static byte[] camera(String note) {
    var first = new Directory(ByteOrder.BIG_ENDIAN);
    var photo = new Directory(ByteOrder.BIG_ENDIAN);
    var interoperability = new Directory(ByteOrder.BIG_ENDIAN);
    first
        .fields()
        .putAll(
            Map.of(
                0x100,
                number(96),
                0x101,
                number(64),
                0x112,
                number(6),
                0x8298,
                text("by someone", 0)));
    photo
        .fields()
        .putAll(
            Map.of(
                0xa001,
                number(0xffff),
                0xa002,
                number(96),
                0xa003,
                number(64),
                0x927c,
                text(note, 500)));
    interoperability.fields().put(1, text("R03\0", 0));
    first.children().put(TiffReader.PHOTO, photo);
    photo.children().put(TiffReader.INTEROPERABILITY, interoperability);
    byte[] main = TiffWriter.write(first, photo.fields().get(0x927c));
    ByteBuffer all =
        ByteBuffer.allocate(main.length + 6 + 7)
            .put(main)
            .put(new byte[6])
            .put("PREVIEW".getBytes(UTF_8));
    return all.putInt(8 + 2 + 5 * Directory.ENTRY_BYTES, main.length).array();
  }

  private byte[] revised(byte[] exif, Alteration change) {
    Metadata read = MetadataReviser.afterReading(Metadata.none().withExif(exif), change, said::add);
    said.addAll(read.unread());
    return read.exif().orElse(new byte[0]);
  }

  private String revised(String xmp, Alteration change) {
    Metadata read =
        MetadataReviser.afterReading(
            Metadata.none().withXmp(xmp.getBytes(UTF_8)), change, said::add);
    var asWritten = new Alteration(change.width(), change.height(), 1, false, false);
    return new String(
        MetadataReviser.beforeWriting(read, asWritten, said::add).xmp().orElseThrow(), UTF_8);
  }

  @Test
  void exifThatIsStillTrueIsLeftByteForByte() {
    assertThat(revised(camera("a note"), SAME)).isEqualTo(camera("a note"));
  }

  @Test
  void aTurnCorrectsEverySizeAndDropsThePreviewButMovesNoMakerNote() {
    byte[] exif = revised(camera("a note"), TURNED);
    Directory first = new TiffReader(exif).read().orElseThrow();
    Directory photo = first.child(TiffReader.PHOTO);
    assertThat(
            List.of(
                first.number(0x100, 0),
                first.number(0x101, 0),
                first.number(0x112, 0),
                photo.number(0xa002, 0),
                photo.number(0xa003, 0)))
        .containsExactly(64, 96, 1, 64, 96);
    assertThat(photo.fields().get(0x927c).offset()).isEqualTo(500);
    assertThat(exif).asString(ISO_8859_1).contains("by someone", "R03").doesNotContain("PREVIEW");
    assertThat(said).isEmpty();
  }

  @Test
  void aConversionToSrgbIsRecorded() {
    byte[] exif = revised(camera("a note"), RECOLORED);
    assertThat(exif).asString(ISO_8859_1).contains("R98").doesNotContain("R03");
    assertThat(new TiffReader(exif).read().orElseThrow().child(TiffReader.PHOTO).number(0xa001, 0))
        .isOne();
    assertThat(revised("<d exif:ColorSpace='65535' photoshop:ICCProfile='Adobe RGB'/>", RECOLORED))
        .isEqualTo("<d exif:ColorSpace='1'/>");
  }

  @Test
  void aMakerNoteWithAPreviewGoesWithAWarning() {
    String note = new String(HexFormat.of().parseHex("ffd8ffdb00040000ffc0"), ISO_8859_1);
    assertThat(revised(camera(note), TURNED)).asString(ISO_8859_1).doesNotContain(note);
    assertThat(said).singleElement().asString().contains("maker note");
  }

  @Test
  void brokenExifIsMendedOrDropped() {
    byte[] cut = Arrays.copyOf(camera("a note"), 503);
    assertThat(revised(cut, SAME)).asString(ISO_8859_1).contains("by someone");
    assertThat(
            MetadataReviser.beforeWriting(
                    Metadata.none().withExif("MM nonsense".getBytes(UTF_8)), SAME, said::add)
                .exif())
        .isEmpty();
    assertThat(said)
        .containsExactly("the broken fields of the EXIF data", "the EXIF data, which is broken");
  }

  @Test
  void xmpIsEditedByNamespaceWhateverThePrefixAndForm() {
    String namespaces =
        "xmlns:t='http://ns.adobe.com/tiff/1.0/' xmlns:tiff='urn:other' tiff:Orientation='6'";
    assertThat(
            revised(
                "<d "
                    + namespaces
                    + " t:ImageWidth = \"96\"><!-- <t:Orientation>6 --><t:Orientation>6</t:Orientation>"
                    + "<xmp:Thumbnails><a><b/>é</a></xmp:Thumbnails><c>é</c></d>",
                TURNED))
        .isEqualTo(
            "<d "
                + namespaces
                + " t:ImageWidth = \"64\"><!-- <t:Orientation>6 --><t:Orientation>1</t:Orientation><c>é</c></d>");
  }

  @Test
  void xmpDeclaresNoGainMapOrVideo() {
    String xmp =
        "<d xmlns:g='http://ns.adobe.com/hdr-gain-map/1.0/' g:Version='1.0' GCamera:MotionPhoto='1' dc:title='kept'>"
            + "<Container:Directory><rdf:li><Container:Item Item:Mime='video/mp4'/></rdf:li></Container:Directory></d>";
    assertThat(revised(xmp, SAME)).isEqualTo("<d dc:title='kept'></d>");
    assertThat(said).containsOnly("the gain map or video that the XMP data declared");
  }

  @Test
  void copiesOfExifFieldsInTextGo() {
    Metadata stored =
        Metadata.none().withText(Map.of("exif:Orientation", "6", "exif:Artist", "me"));
    assertThat(MetadataReviser.afterReading(stored, TURNED, said::add).text())
        .containsOnlyKeys("exif:Artist");
  }

  @Property(seed = "1", tries = 3000)
  void damagedDataComesOutWhole(@ForAll @IntRange(max = 200) int place, @ForAll byte value) {
    byte[] exif = camera("a note");
    exif[place] = value;
    MetadataFuzzer.fuzzerTestOneInput(exif);
  }
}
