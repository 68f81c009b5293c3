package dev.pixmount.http.results;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.pixmount.http.exchange.Reply;
import dev.pixmount.http.exchange.Scope;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Lets identical requests wait for one piece of work. That has a scope of its own, which is closed
 * when the last of them has had its reply or has left.
 */
public final class SharedWork {
  @GuardedBy("this")
  private final Map<String, Run> unfinished = new HashMap<>();

  @GuardedBy("this")
  private long joined;

  /** Starts the work, unless work with the same key is under way and is still current. */
  @SuppressWarnings("FutureReturnValueIgnored") // the run's reply carries the outcome
  public CompletableFuture<Reply> join(String key, Scope client, Work work) {
    Run seen = find(key);
    // This may look at files, so it is outside the lock.
    Run outdated = seen != null && !seen.work.isCurrent() ? seen : null;
    var own = new Run(work, client.another());
    Run run = enter(key, own, outdated);
    client.atEnd(
        () -> {
          if (leave(key, run)) {
            run.scope.close();
          }
        });
    if (run.equals(own)) {
      CompletableFuture.completedFuture(run.scope)
          .thenCompose(work::start)
          .whenComplete(
              (reply, failure) -> {
                forget(key, run);
                if (failure == null) {
                  run.reply.complete(reply);
                } else {
                  run.reply.completeExceptionally(failure);
                }
              });
    }
    return run.reply.copy();
  }

  /** How many requests have waited for work that another had started. */
  public synchronized long joined() {
    return joined;
  }

  private synchronized @Nullable Run find(String key) {
    return unfinished.get(key);
  }

  private synchronized Run enter(String key, Run own, @Nullable Run outdated) {
    Run run = unfinished.get(key);
    if (run == null || run.equals(outdated)) {
      run = own;
      unfinished.put(key, run);
    } else {
      joined++;
    }
    run.clients++;
    return run;
  }

  /** Returns whether that was the last client. */
  private synchronized boolean leave(String key, Run run) {
    if (--run.clients == 0) {
      forget(key, run);
    }
    return run.clients == 0;
  }

  private synchronized void forget(String key, Run run) {
    unfinished.remove(key, run);
  }

  /** The making of one reply. */
  public interface Work {
    CompletableFuture<Reply> start(Scope scope);

    /** Whether starting anew would give the same reply, as far as is known. */
    boolean isCurrent();
  }

  private static final class Run {
    private final Work work;
    private final Scope scope;
    private final CompletableFuture<Reply> reply = new CompletableFuture<>();

    /** The lock of the {@link SharedWork} guards it. */
    private int clients;

    Run(Work work, Scope scope) {
      this.work = work;
      this.scope = scope;
    }
  }
}
