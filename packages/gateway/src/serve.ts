import type { Service } from "@cellwarden/runtime";
import { SystemdNotifier } from "./systemd-notifier.ts";

// A stop that hangs must not keep a dead gateway's ports and data folder.
const STOP_WITHIN_MS = 10_000;

/** Runs a service until a signal comes or `until` settles. Standard output gets its addresses, then `Ready.` */
export async function serve(
  service: Service,
  notes: readonly string[] = [],
  until?: Promise<void>,
): Promise<void> {
  const ended = until ?? new Promise<void>(() => undefined);
  // It may fail while the service is still starting, and is awaited only after that.
  ended.catch(() => undefined);
  const systemd = new SystemdNotifier();
  await service.start();
  const signalled = new Promise<void>((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => resolve());
  });
  console.log([...(service.addresses?.() ?? []), ...notes, "Ready."].join("\n"));
  systemd.ready(() => service.isWorking?.() ?? true);
  try {
    await Promise.race([signalled, ended]);
  } finally {
    systemd.stopping();
    setTimeout(() => process.exit(), STOP_WITHIN_MS).unref();
    await service.stop();
  }
}
