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
  // A slow mutant must not count as killed merely because the machine is busy.
  timeoutMS: 20_000,
  reporters: ["progress", "clear-text", "html", "json"],
  clearTextReporter: { reportMutants: false, reportTests: false },
  thresholds: { break: 90, low: 90, high: 95 },
};
