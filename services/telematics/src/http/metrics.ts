import { setImmediate as yieldTurn } from "node:timers/promises";
import type { PackState } from "@cellwarden/proto";
import { STATE_PARTS } from "@cellwarden/runtime";
import { Counter, Gauge, Registry } from "prom-client";
import { METRICS, type Metric } from "./metric-table.ts";

/** Made anew for each scrape, so that a value which is no longer known is absent. */
export async function scrape(states: readonly PackState[], withCells: boolean): Promise<Registry> {
  const registry = new Registry();
  const registers = [registry];
  const current = states.map(withoutStaleParts);
  for (const metric of METRICS) {
    if (withCells || metric.labels?.[0] !== "cell") record(metric, current, registry);
    // The supervisor may share this process.
    await yieldTurn();
  }
  const { user, system } = process.cpuUsage();
  const cpu = { name: "process_cpu_seconds_total", help: "CPU time of the process that serves this." };
  const memory = { name: "process_resident_memory_bytes", help: "Memory of the process that serves this." };
  new Counter({ ...cpu, registers }).inc((user + system) / 1e6);
  new Gauge({ ...memory, registers }).set(process.memoryUsage.rss());
  return registry;
}

function withoutStaleParts(state: PackState): PackState {
  const stale = STATE_PARTS.filter((part) => state.staleParts.includes(part));
  return { ...state, ...Object.fromEntries(stale.map((part) => [part, undefined])) };
}

function record({ name, help, labels = [], read }: Metric, states: PackState[], registry: Registry): void {
  const options = {
    name: `cellwarden_${name}`,
    help,
    labelNames: ["pack", ...labels],
    registers: [registry],
  };
  const metric = name.endsWith("_total") ? new Counter(options) : new Gauge(options);
  for (const state of states) {
    const found = read(state);
    for (const [value, ...labelValues] of Array.isArray(found) ? found : [[found] as const]) {
      if (value === undefined || !Number.isFinite(Number(value))) continue;
      metric.labels(state.pack.id, ...labelValues.map(String)).inc(Number(value));
    }
  }
}
