import { spawnSync } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadPack } from "@cellwarden/config";
import { onTestFinished } from "vitest";
import { cellwarden, scratchFolder } from "./command.ts";
import { exampleKeys } from "./example-keys.ts";
import { Live, until } from "./live.ts";

export const HOST = "127.0.0.1";
export const SNMP_USER = { name: "noc", authPassword: "a password", privacyPassword: "another one" };
export const V2C = ["-v2c", "-c", "public"];
export const v3 = ({ name, authPassword, privacyPassword } = SNMP_USER) => [
  ...["-v3", "-l", "authPriv", "-u", name],
  ...["-a", "SHA-256", "-A", authPassword, "-x", "AES", "-X", privacyPassword],
];

// A busy machine stalls for seconds at a time.
const PATIENT = { timing: { staleS: 10, leaseS: 10 } };
const PATIENT_CONTACTORS = { contactors: { linkCapacitanceF: 0.1, feedbackS: 10 } };

export async function freeUdpPort() {
  const socket = createSocket("udp4");
  await once(socket.bind(0, HOST), "listening");
  const { port } = socket.address();
  await once(socket.close(), "close");
  return port;
}

/** The demo of an example pack with the site's servers, and other people's clients pointed at it. */
export function siteBench() {
  const folder = scratchFolder();
  const live = new Live();
  onTestFinished(() => live.end());
  // Net-SNMP's tools must neither read nor write the machine's own settings.
  const env = { SNMPCONFPATH: folder, SNMP_PERSISTENT_DIR: folder, MIBS: "" };
  const run = (program: string, args: string[]) =>
    spawnSync(program, args, { encoding: "utf8", env: { ...process.env, ...env } });

  async function demo(example: string, keys: object = {}) {
    const file = join(folder, "pack.yaml");
    const patience = { ...PATIENT, ...(loadPack(example).contactors && PATIENT_CONTACTORS) };
    writeFileSync(file, JSON.stringify(exampleKeys(example, { ...patience, ...keys })));
    return serve(file);
  }

  async function serve(file: string) {
    const dataDir = ["--data-dir", join(folder, "data")];
    const ports = ["grpc", "http", "modbus", "snmp", "dnp3"].flatMap((name) => [`--${name}-port`, "0"]);
    const gateway = await live.cellwarden(["demo", file, ...dataDir, ...ports]);
    const portOf = (name: string) => new RegExp(`^${name}: ${HOST}:(\\d+)$`, "m").exec(gateway.output())[1];
    const [modbusPort, snmpPort] = [portOf("Modbus"), portOf("SNMP")];
    const mbpoll = (flags: string[], ...written: string[]) =>
      run("mbpoll", ["-0", "-1", "-o", "10", "-p", modbusPort, ...flags, HOST, ...written]);
    const snmp = (tool: string, flags: string[], ...operands: string[]) =>
      run(tool, ["-t", "10", ...flags, `${HOST}:${snmpPort}`, ...operands]);
    const command = (...args: string[]) => cellwarden([...args, ...dataDir]);
    return {
      gateway,
      modbusPort: Number(modbusPort),
      snmpPort: Number(snmpPort),
      dnp3Port: Number(portOf("DNP3")),
      mbpoll,
      snmp,
      command,
      async close(...flags: string[]) {
        // A stall in the middle of a precharge can latch a fault.
        await until(
          () =>
            command("contactors", "close", ...flags).status === 0 ||
            void command("faults", "clear", ...flags),
        );
      },
      /** Reads any number of registers with mbpoll. */
      registers(address: number, count: number, unitId = 1) {
        const values: number[] = [];
        for (let at = 0; at < count; at += 125) {
          const range = ["-r", `${address + at}`, "-c", `${Math.min(125, count - at)}`];
          const { stdout, stderr, status } = mbpoll(["-a", `${unitId}`, "-t", "4:hex", ...range]);
          if (status !== 0) throw new Error(`mbpoll failed: ${stderr}`);
          values.push(...[...stdout.matchAll(/^\[\d+\]:\s+(0x\w+)/gm)].map(([, hex]) => Number(hex)));
        }
        return values;
      },
      /** The values below an OID, in order. */
      walk(credentials: string[], oid: string, tool = "snmpwalk") {
        const { stdout, stderr, status } = snmp(tool, [...credentials, "-Oqv"], oid);
        if (status !== 0) throw new Error(`${tool} failed: ${stderr}`);
        return stdout.trimEnd().split("\n");
      },
    };
  }
  return { folder, live, env, demo, serve };
}
