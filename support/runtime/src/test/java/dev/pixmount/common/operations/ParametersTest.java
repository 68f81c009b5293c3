package dev.pixmount.common.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.Filter;
import dev.pixmount.api.ImageException;
import java.util.List;
import org.junit.jupiter.api.Test;

class ParametersTest {
  private static final Parameters STAMP =
      new Parameters(
          "stamp",
          List.of(
              "mark=<picture>",
              "x=-99..99|0..100p|center|-180",
              "gain=0.0..2.5 default 1",
              "ink=auto|<color> default auto",
              "label=<text> default none"),
          List.of("logo,0"));

  private static Arguments stamp(String arguments) throws ImageException {
    return STAMP.check(Filter.parse("stamp(" + arguments + ")"));
  }

  @Test
  void valuesKeepTheirTextAndEmptyOnesTakeTheDefault() throws ImageException {
    assertThat(stamp("a, -0").text("x")).isEqualTo("-0");
    assertThat(stamp("a,15p").number("x")).isEqualTo(15);
    assertThat(stamp("a,-180").number("x")).isEqualTo(-180);
    assertThat(stamp("a,CENTER").text("x")).isEqualTo("center");
    assertThat(stamp("a,0,.5").number("gain")).isEqualTo(0.5);
    assertThat(stamp("a,0,,pink").number("gain")).isEqualTo(1);
    assertThat(stamp("a.png,0").picture("mark")).isEqualTo("a.png");
    assertThat(STAMP.check(Filter.of("stamp", "a", 7.0, 1e-7)).number("gain")).isEqualTo(1e-7);
  }

  @Test
  void coloursAreArgb() throws ImageException {
    assertThat(stamp("a,0,1,red").color("ink")).isEqualTo(0xffff0000);
    assertThat(stamp("a,0,1,#1a2").color("ink")).isEqualTo(0xff11aa22);
    assertThat(stamp("a,0,1,10203080").color("ink")).isEqualTo(0x80102030);
    assertThat(stamp("a,0,1,transparent").color("ink")).isZero();
    assertThatIllegalArgumentException().isThrownBy(() -> stamp("a,0").color("ink"));
  }

  @Test
  void aBadArgumentIsRefusedWithWhatIsTaken() {
    for (String bad :
        List.of(
            "",
            "a",
            "a,100",
            "a,1.5",
            "a,-1p",
            "a,0,NaN",
            "a,0,1e0",
            "a,0,2.51",
            "a,0,1,mauvish",
            "a,0,1,red," + "x".repeat(257),
            "a,0,1,red,x,y")) {
      assertThatThrownBy(() -> stamp(bad), "%s", bad)
          .isInstanceOf(ImageException.class)
          .hasMessageContaining("its form is stamp(mark=<picture>, x=-99..99|");
    }
  }

  @Test
  void anInvalidDeclarationIsRefused() {
    for (List<String> bad :
        List.of(
            List.of("x"),
            List.of("x=5..1 default 3"),
            List.of("x=1..5 default 6"),
            List.of("x=<picture> default a"),
            List.of("x=<picture>|none default none"),
            List.of("x=a default a", "x=a default a"),
            List.of("x=a default a", "y=a"),
            List.of("x=1..5"))) {
      assertThatIllegalArgumentException()
          .as("%s", bad)
          .isThrownBy(() -> new Parameters("stamp", bad, List.of()));
    }
  }
}
