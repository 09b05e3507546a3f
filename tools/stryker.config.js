// Mutates the whole supervisor, its table of diagnoses included, against its own unit tests.
export default {
  testRunner: "vitest",
  plugins: [import.meta.resolve("@stryker-mutator/vitest-runner")],
  vitest: { configFile: "tools/vitest.mutation.config.ts", related: false },
  mutate: ["services/supervisor/src/**/*.ts", "!**/*.test.ts"],
  ignorePatterns: ["dist", "docs/images"],
  // Stryker would rewrite this file through a compiler API that TypeScript 7 does not have.
  tsconfigFile: "none",
  disableTypeChecks: false,
  concurrency: 2,
  reporters: ["progress", "clear-text", "html", "json"],
  clearTextReporter: { reportMutants: false, reportTests: false },
  thresholds: { break: 90, low: 90, high: 95 },
};
