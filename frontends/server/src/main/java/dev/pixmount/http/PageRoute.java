package dev.pixmount.http;

import static java.util.Objects.requireNonNull;

import dev.pixmount.common.text.Json;
import dev.pixmount.http.exchange.Reply;
import dev.pixmount.http.originals.OriginalStore;
import dev.pixmount.http.url.Signer;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;

/** The page at {@code /}, its files, and what it needs to know of this server. */
record PageRoute(Signer signer, OriginalStore originals) {
  static final Set<String> PATHS =
      Set.of("/", "/page.css", "/page.js", "/page-view.js", "/page-operations.js", "/page.json");

  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self';"
          + " img-src 'self' blob: data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  Reply answer(String path) throws IOException {
    return switch (path) {
      case "/" -> file("page.html", "text/html").with("Content-Security-Policy", POLICY);
      case "/page.css" -> file("page.css", "text/css");
      case "/page.js", "/page-view.js", "/page-operations.js" ->
          file(path.substring(1), "text/javascript");
      // With a key, the originals' names are as private as the pictures.
      default ->
          Reply.json(
              new Json()
                  .put("signed", signer.hasKey())
                  .put("originals", signer.hasKey() ? List.of() : originals.some()));
    };
  }

  private static Reply file(String name, String type) throws IOException {
    try (InputStream in = requireNonNull(PageRoute.class.getResourceAsStream("page/" + name))) {
      return Reply.of(200, type + ";charset=utf-8", in.readAllBytes());
    }
  }
}
