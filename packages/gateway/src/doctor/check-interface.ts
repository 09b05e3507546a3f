import { spawnSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { type CanFrame, FrameTable, keyOf } from "@cellwarden/can";
import { FrameChecker } from "@cellwarden/can/profile";
import { SocketCanPort } from "@cellwarden/can/socket";
import { type Device, interfacesOf, type Pack } from "@cellwarden/config";
import { isBank } from "@cellwarden/config/bank";
import { InputError } from "@cellwarden/input";
import { findProgram } from "@cellwarden/runtime";
import { canInterfaces, canUpCommand, interfaces, readSetting } from "../interfaces.ts";
import { type Finding, failed, ok, warning } from "./check.ts";

/** What `ip -details -json link` says. */
export interface LinkReport {
  readonly ifname: string;
  readonly link_type: string;
  readonly flags: readonly string[];
  readonly txqlen?: number;
  readonly linkinfo?: {
    readonly info_kind?: string;
    readonly info_data?: { state?: string; restart_ms?: number; ctrlmode?: readonly string[] };
  };
}

const LEAST_QUEUE = 32;
const LEAST_BUFFER_BYTES = 2 ** 22;
const LISTEN_S = 2;
const MAX_FRAMES = 20_000;
const WIRING = "Check the bit rate, the wiring, and the 120 Ω at each end of the bus.";

export async function checkInterfaces(pack: Pack): Promise<Finding[]> {
  if (isBank(pack)) {
    if (!pack.inverter) return [];
    const unset = warning(
      `the inverter of ${pack.id} has no CAN interface`,
      "Set its interface in the gateway file.",
    );
    return pack.interface ? checkLink(pack.interface, true) : [unset];
  }
  const names = interfacesOf(pack);
  const own = await Promise.all(names.map((name) => checkPort(name, pack)));
  const second = pack.inverter?.interface;
  return [...own.flat(), ...(second && !names.includes(second) ? checkLink(second, true) : [])];
}

async function checkPort(name: string | undefined, pack: Pack): Promise<Finding[]> {
  if (!name) {
    const mend = "Set interface in the pack file, or give `cellwarden run` --interface or --log.";
    return [warning(`${pack.id} has no CAN interface`, mend)];
  }
  const { mode, polling } = pack;
  const devices = pack.devices.filter((device) => device.interface === name);
  const isSentTo = ({ profile, setUp }: Device): boolean =>
    setUp ||
    (mode === "control" && profile.commands !== undefined) ||
    ((polling.enabled || polling.keepAlive) && profile.diagnostics !== undefined);
  const findings = checkLink(name, devices.some(isSentTo));
  if (findings.some(({ result }) => result === "failed")) return findings;
  return [...findings, ...checkBuffer(), ...(await listen(name, devices))];
}

function checkLink(name: string, sends: boolean): Finding[] {
  if (!interfaces().includes(name)) {
    const others = canInterfaces().join(", ");
    const mend = name.startsWith("vcan")
      ? `Create it: ${canUpCommand(name)}`
      : `Plug the adapter in, and find its name with \`ip link show type can\`. Then: ${canUpCommand(name)}`;
    return [failed(`there is no interface ${name}${others && `, only ${others}`}`, mend)];
  }
  const args = ["-details", "-json", "link", "show", "dev", name];
  const { status, stdout } = spawnSync(findProgram("ip") ?? "ip", args, { encoding: "utf8" });
  if (status !== 0) return [warning(`the settings of ${name} cannot be read`, "Install iproute2.")];
  return judgeLink(JSON.parse(stdout)[0], sends);
}

export function judgeLink(link: LinkReport, sends: boolean): Finding[] {
  const { ifname: name, txqlen = 0, linkinfo } = link;
  const { state, restart_ms, ctrlmode = [] } = linkinfo?.info_data ?? {};
  const setUp = `Set it up: ${canUpCommand(name)}`;
  if (link.link_type !== "can")
    return [failed(`${name} is not a CAN interface`, "Name one that `ip link show type can` lists.")];
  if (!link.flags.includes("UP")) return [failed(`${name} is down`, setUp)];
  const problems = [
    state === "BUS-OFF" && failed(`${name} is bus-off`, `${WIRING} ${setUp}`),
    state === "ERROR-PASSIVE" && warning(`${name} sees many errors`, WIRING),
    sends &&
      ctrlmode.includes("LISTEN-ONLY") &&
      failed(
        `${name} only listens, so no frame can leave`,
        `Set it up: ${canUpCommand(name).replace("sudo", "sudo LISTEN_ONLY=off")}`,
      ),
    restart_ms === 0 && warning(`${name} has no restart-ms, so it would stay bus-off`, setUp),
    // A virtual interface has no queue.
    linkinfo?.info_kind !== "vcan" &&
      txqlen < LEAST_QUEUE &&
      warning(`${name} queues only ${txqlen} frames, and loses the rest of a burst`, setUp),
  ].filter((problem) => problem !== false);
  return problems.length > 0 ? problems : [ok(`${name} is up`)];
}

function checkBuffer(): Finding[] {
  // A container does not see this setting.
  const bytes = Number.parseInt(readSetting("/proc/sys/net/core/rmem_default"), 10);
  if (!(bytes < LEAST_BUFFER_BYTES)) return [];
  const mend = "sudo sysctl -w net.core.rmem_default=8388608; the unit cellwarden-can@ does so at each boot.";
  return [warning(`a receive buffer of ${bytes} bytes loses frames in a short stall`, mend)];
}

/** Sends nothing. */
async function listen(name: string, devices: readonly Device[]): Promise<Finding[]> {
  const frames: CanFrame[] = [];
  const port = new SocketCanPort(name);
  try {
    await port.start({
      onFrame: (frame) => frames.length < MAX_FRAMES && frames.push({ ...frame, port: devices[0]?.port }),
      onState: () => undefined,
    });
    await sleep(LISTEN_S * 1000);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [found = "", ...mend] = error.message.split(/\n|; /);
    return [failed(found, mend.join(" "))];
  } finally {
    port.stop();
  }
  // A device that waits for its set-up may be silent until then.
  const speaking = devices.filter(({ profile }) => !profile.commands?.setUp.length);
  return speaking.map((device) => judgeTraffic(name, frames, device));
}

export function judgeTraffic(
  name: string,
  frames: readonly CanFrame[],
  { profile }: Pick<Device, "profile">,
): Finding {
  const data = frames.filter(({ error, remote }) => !error && !remote);
  if (data.length === 0)
    return warning(`no frame came on ${name} in ${LISTEN_S} s`, `Wake the pack. ${WIRING}`);
  const read = new FrameTable(profile.messages.map(({ ids }) => [ids, true]));
  const known = data.filter((frame) => read.get(keyOf(frame)));
  const checker = new FrameChecker(profile);
  const good = known.filter((frame) => checker.check(frame) === "good").length;
  const found = `${data.length} frames came on ${name}, and ${good} fit the profile ${profile.name}`;
  if (good > 0.9 * known.length) return ok(found);
  return failed(
    found,
    `Check the profile, and that this is the pack's bus; \`candump ${name}\` shows what comes.`,
  );
}
