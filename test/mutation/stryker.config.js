// Mutates the whole supervisor, its table of diagnoses included, against its own unit tests.
export default {
  testRunner: "one-at-a-time",
  plugins: [import.meta.resolve("./runner.ts")],
  coverageAnalysis: "off",
  mutate: ["services/supervisor/src/**/*.ts", "!**/*.test.ts"],
  ignorePatterns: ["**", "!services/supervisor/src/**"],
  // Stryker would rewrite this file through a compiler API that TypeScript 7 does not have.
  tsconfigFile: "none",
  concurrency: 2,
  // The runner ends a mutant that hangs, by its processor time. This limit is never meant to be reached.
  timeoutMS: 3_600_000,
  reporters: ["progress", "clear-text", "html", "json"],
  clearTextReporter: { reportMutants: false, reportTests: false },
  thresholds: { break: 90, low: 90, high: 95 },
};
