package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;

/** Random runs of calls and of providers that come and go, each held against a model. */
class LeasePropertyIT {
  private Pixmount runtime;

  @AfterProperty
  void stop() throws IOException {
    runtime.close();
  }

  @Property(tries = 300, seed = "20261221")
  void aDrainEndsExactlyWhenItsCallsHaveAndTheBudgetAddsUp(@ForAll("runs") List<Step> run)
      throws Exception {
    play(run, true);
  }

  @Property(tries = 300, seed = "20261222")
  void aDrainThatRunsOutCancelsItsCallsAndFreesTheirMemory(@ForAll("runs") List<Step> run)
      throws Exception {
    play(run, false);
  }

  private void play(List<Step> run, boolean patient) throws Exception {
    if (runtime == null) {
      runtime =
          Pixmount.start(
              Map.of(
                  "swap.drain-ms",
                  patient ? "600000" : "0",
                  "memory.budget-bytes",
                  Long.toString(LeaseModel.BUDGET * LeaseModel.MIB),
                  "memory.wait-ms",
                  "0"));
    }
    var model = new LeaseModel(runtime.registry(), patient);
    try {
      model.publish();
      for (Step step : run) {
        switch (step.action()) {
          case PUBLISH -> model.publish();
          case RETIRE -> model.retire(step.number());
          case OPEN_FRAMES -> model.openFrames(step.number());
          case START_CALL -> model.startCall(step.number());
          case ADVANCE -> model.advance(step.number());
          case END -> model.end(step.number());
        }
        model.check();
      }
    } finally {
      model.endAll();
    }
    // With nothing left over, the whole budget is there for two calls side by side.
    model.publish();
    assertThat(model.startCall(1) && model.startCall(LeaseModel.BUDGET - 1)).isTrue();
    model.endAll();
  }

  @Provide
  Arbitrary<List<Step>> runs() {
    return Combinators.combine(Arbitraries.of(Action.class), Arbitraries.integers().between(1, 7))
        .as(Step::new)
        .list()
        .ofMinSize(5)
        .ofMaxSize(40);
  }

  enum Action {
    PUBLISH,
    RETIRE,
    OPEN_FRAMES,
    START_CALL,
    ADVANCE,
    END
  }

  /** The number is mebibytes for a new call, and otherwise picks a provider or a call. */
  record Step(Action action, int number) {}
}
