package dev.pixmount.http.originals;

import dev.pixmount.common.text.Sha256;
import dev.pixmount.http.exchange.Problem;
import dev.pixmount.http.exchange.Spool;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/** Takes one answer of the origin into a spool, and fails as soon as that is of no use. */
final class Download implements HttpResponse.BodyHandler<Void>, Flow.Subscriber<List<ByteBuffer>> {
  private final OriginalPath path;
  private final Spool spool;
  private final CompletableFuture<Original> result = new CompletableFuture<>();

  /** Not every origin sends an ETag, and those of a bucket's mirrors need not agree. */
  private final MessageDigest content = Sha256.start();

  Download(OriginalPath path, Spool spool) {
    this.path = path;
    this.spool = spool;
  }

  CompletableFuture<Original> result() {
    return result;
  }

  @Override
  public HttpResponse.BodySubscriber<Void> apply(HttpResponse.ResponseInfo answer) {
    try {
      check(answer.statusCode());
      spool.expect(answer.headers().firstValueAsLong("Content-Length").orElse(0));
    } catch (Problem e) {
      result.completeExceptionally(e);
    }
    return HttpResponse.BodySubscribers.fromSubscriber(this);
  }

  @Override
  public void onSubscribe(Flow.Subscription subscription) {
    if (result.isDone()) {
      subscription.cancel();
    } else {
      subscription.request(Long.MAX_VALUE);
    }
  }

  @Override
  public void onNext(List<ByteBuffer> buffers) {
    try {
      for (ByteBuffer buffer : buffers) {
        byte[] chunk = new byte[buffer.remaining()];
        buffer.get(chunk);
        spool.write(chunk);
        content.update(chunk);
      }
    } catch (IOException | Problem e) {
      result.completeExceptionally(e);
    }
  }

  @Override
  public void onError(Throwable failure) {}

  @Override
  public void onComplete() {}

  /** The origin's address stays out of the problem, since clients need not know it. */
  void end(@Nullable Throwable failure) {
    if (failure != null) {
      result.completeExceptionally(new Problem(502, "the origin cannot be reached, or broke off"));
    } else if (!result.isDone()) {
      result.complete(
          new Original(
              spool.source().named(path.fileName()),
              new Version(HexFormat.of().formatHex(content.digest()), Version.Caching.PUBLIC)));
    }
  }

  /** A bucket that may not be listed answers 403 for a file that it lacks. */
  private void check(int status) {
    if (status == 403 || status == 404 || status == 410) {
      throw path.notFound();
    } else if (status != 200) {
      throw new Problem(
          502,
          "the origin answered "
              + status
              + (status / 100 == 3 ? ", and redirects are not followed" : ""));
    }
  }
}
