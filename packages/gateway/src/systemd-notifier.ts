import { spawn } from "node:child_process";
import type { Socket } from "node:net";
import { createLog } from "@cellwarden/runtime";

// Node has no datagram sockets of the Unix kind. Starting a program stalls the event loop for milliseconds,
// so one shell is started beforehand, and each message is only a line written to it.
const RELAY = 'while read -r message; do systemd-notify "$message"; done';
const FEEDS_PER_TIMEOUT = 4;

/** Tells systemd of readiness, and feeds its watchdog for as long as the event loop turns. Silent elsewhere. */
export class SystemdNotifier {
  readonly #relay: Socket | undefined;
  #feeding: NodeJS.Timeout | undefined;

  constructor() {
    if (!process.env.NOTIFY_SOCKET) return;
    const shell = spawn("/bin/sh", ["-c", RELAY], { stdio: ["pipe", "ignore", "inherit"] });
    for (const emitter of [shell, shell.stdin])
      emitter.on("error", ({ message }: Error) => createLog("systemd").warn(`cannot notify: ${message}`));
    shell.unref();
    this.#relay = (shell.stdin as Socket).unref();
  }

  /** The watchdog is not fed while `isWorking` says no. */
  ready(isWorking: () => boolean): void {
    this.#relay?.write("READY=1\n");
    const timeoutMs = Number(process.env.WATCHDOG_USEC) / 1000;
    if (!this.#relay || !(timeoutMs > 0)) return;
    this.#feeding = setInterval(
      () => isWorking() && this.#relay?.write("WATCHDOG=1\n"),
      timeoutMs / FEEDS_PER_TIMEOUT,
    );
  }

  stopping(): void {
    clearInterval(this.#feeding);
    this.#relay?.end("STOPPING=1\n");
  }
}
