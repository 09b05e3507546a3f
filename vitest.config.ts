import { defineConfig } from "vitest/config";

// Time-outs only end a hung test; no test asserts a speed.
const minutes = (count: number): number => count * 60_000;

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: "unit",
          include: ["{proto,packages/*,services/*}/src/**/*.test.ts", "test/virtual/**/*.test.ts"],
          pool: "threads",
          isolate: false,
          maxWorkers: 2,
          testTimeout: minutes(3),
          hookTimeout: minutes(3),
        },
      },
      // Real processes hold real leases, so these files do not compete with each other for the cores.
      {
        test: {
          name: "system",
          include: ["test/system/**/*.test.ts"],
          fileParallelism: false,
          sequence: { groupOrder: 1 },
          testTimeout: minutes(3),
          hookTimeout: minutes(3),
        },
      },
      {
        test: {
          name: "slow",
          include: ["test/slow/**/*.test.ts"],
          fileParallelism: false,
          sequence: { groupOrder: 2 },
          testTimeout: minutes(20),
          hookTimeout: minutes(20),
        },
      },
    ],
  },
});
