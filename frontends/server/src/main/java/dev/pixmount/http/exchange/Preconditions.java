package dev.pixmount.http.exchange;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A request's {@code If-Match} and {@code If-None-Match}, as in section 13 of RFC 9110. */
public record Preconditions(String ifMatch, String ifNoneMatch) {
  private static final Pattern TAG = Pattern.compile("(W/)?\"[^\"]*\"");

  public static Preconditions of(Exchange exchange) {
    return new Preconditions(exchange.header("If-Match"), exchange.header("If-None-Match"));
  }

  /** The tags of the copies that the client has. Weak ones count too. */
  public List<String> held() {
    return tags(ifNoneMatch).stream().map(tag -> tag.replaceFirst("^W/", "")).toList();
  }

  /** Refuses a POST that expects a picture at its URL, where none is kept. */
  public void checkPost() {
    if (!ifMatch.isEmpty()) {
      throw failed();
    }
  }

  /** Takes what a GET would succeed with. A failure goes before any precondition. */
  public Reply applyTo(Reply reply) {
    String tag = reply.header("ETag");
    if (!ifMatch.isEmpty() && !ifMatch.equals("*") && !tags(ifMatch).contains(tag)) {
      throw failed();
    }
    if (!ifNoneMatch.equals("*") && !held().contains(tag)) {
      return reply;
    }
    Reply unchanged = Reply.notModified();
    // A cache puts the headers of a 304 in place of those that it has stored.
    for (String name : List.of("ETag", "Cache-Control", "Vary", "Content-Security-Policy")) {
      unchanged =
          reply.header(name).isEmpty() ? unchanged : unchanged.with(name, reply.header(name));
    }
    return unchanged;
  }

  private static List<String> tags(String header) {
    return TAG.matcher(header).results().map(MatchResult::group).toList();
  }

  private static Problem failed() {
    return new Problem(412, "no ETag in If-Match is that of the present result");
  }
}
