import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { include: ["services/supervisor/src/**/*.test.ts"], testTimeout: 60_000 },
});
