package dev.pixmount.common.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class JsonTest {
  @Test
  void awkwardTextStaysText() {
    String json =
        new Json()
            .put("file", "a\"\\\n\u001b写")
            .put("none", null)
            .put("list", List.of(1, true, new Json().put("a", 2)))
            .toString();

    assertThat(json)
        .isEqualTo(
            "{\"file\":\"a\\\"\\\\\\"
                + "u000a\\"
                + "u001b写\",\"none\":null,\"list\":[1,true,{\"a\":2}]}");
  }
}
