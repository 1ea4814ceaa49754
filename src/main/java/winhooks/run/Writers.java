package winhooks.run;

import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import winhooks.files.Transaction;

/**
 * Writes plugins on other threads while the next ones are being planned. Writing is half of a first
 * start, and mostly waiting: for the disk, and for a virus scanner.
 */
final class Writers {
  private static final int THREADS = 2;

  private final ExecutorService pool = Executors.newFixedThreadPool(THREADS);
  private final IdentityHashMap<Outcome, Future<Transaction.@Nullable Failure>> results =
      new IdentityHashMap<>();
  private final @Nullable RepairLog log;

  Writers(@Nullable RepairLog log) {
    this.log = log;
  }

  void start(Outcome outcome) {

    results.put(
        outcome,
        pool.submit(
            () -> {
              if (log != null) {
                log.note(outcome);
              }
              return Transaction.apply(outcome.plan().changes());
            }));
  }

  /** Waits for one plugin. Null on success. */
  Transaction.@Nullable Failure result(Outcome outcome) {
    try {
      return Objects.requireNonNull(results.get(outcome)).get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** Returns once nothing is being written any more, so that the run's lock can be given up. */
  void finish() {
    pool.shutdown();
    try {
      pool.awaitTermination(1, TimeUnit.HOURS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
