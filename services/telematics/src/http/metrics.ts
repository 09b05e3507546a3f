import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import type { PackState } from "@cellwarden/proto";
import { livePart, type PackView, STATE_PARTS, viewOf } from "@cellwarden/view";
import { Counter, Gauge, Registry } from "prom-client";
import { METRICS, type Metric } from "./metric-table.ts";

/** Made anew for each scrape, so that a value which is no longer known is absent. */
export async function scrape(states: readonly PackState[], withCells: boolean): Promise<Registry> {
  const registry = new Registry();
  const registers = [registry];
  const views = states.map(withoutSilentParts);
  for (const metric of METRICS) {
    if (withCells || metric.labels?.[0] !== "cell") record(metric, views, registry);
    // The supervisor may share this process.
    await yieldToEventLoop();
  }
  const { user, system } = process.cpuUsage();
  const cpu = { name: "process_cpu_seconds_total", help: "CPU time of the process that serves this." };
  const memory = { name: "process_resident_memory_bytes", help: "Memory of the process that serves this." };
  new Counter({ ...cpu, registers }).inc((user + system) / 1e6);
  new Gauge({ ...memory, registers }).set(process.memoryUsage.rss());
  return registry;
}

function withoutSilentParts(state: PackState): PackView {
  return {
    ...viewOf(state),
    ...Object.fromEntries(STATE_PARTS.map((part) => [part, livePart(state, part)])),
  };
}

function record({ name, help, labels = [], read }: Metric, views: PackView[], registry: Registry): void {
  const options = {
    name: `cellwarden_${name}`,
    help,
    labelNames: ["pack", ...labels],
    registers: [registry],
  };
  const metric = name.endsWith("_total") ? new Counter(options) : new Gauge(options);
  for (const view of views) {
    const found = read(view);
    for (const [value, ...labelValues] of Array.isArray(found) ? found : [[found] as const]) {
      if (value === undefined || !Number.isFinite(Number(value))) continue;
      metric.labels(view.pack.id, ...labelValues.map(String)).inc(Number(value));
    }
  }
}
