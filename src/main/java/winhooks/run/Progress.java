package winhooks.run;

/** Hears how far a run has come. */
public interface Progress {
  Progress NONE =
      new Progress() {
        @Override
        public void step(String activity, int done, int total) {}
      };

  /** The activity is a word such as "Checking", and the numbers count plugins. */
  void step(String activity, int done, int total);
}
