import { join } from "node:path";
import { promisify } from "node:util";
import { credentials, loadPackageDefinition } from "@grpc/grpc-js";
import { load } from "@grpc/proto-loader";
import { expect, it, onTestFinished } from "vitest";
import { lacksPrograms, ROOT } from "../support/needs.ts";
import { playedPack } from "../support/played-pack.ts";

const OUTPUTS = ["metrics", "history", "status", "vss", "modbus", "snmp", "inverter"] as const;
const PATIENTLY = { timeout: 60_000, interval: 200 };
// Addresses in SunSpec's model 802.
const REGISTER = { soc: 40_081, socScale: 40_126, v: 40_104, vScale: 40_129, chargeStatus: 40_086 };
const HOLDING = 6;

const numberIn = (text: string, pattern: RegExp) => Number(pattern.exec(text)?.[1]) || undefined;

/** For each output, a reader of the charge and the voltage that it shows as valid, through its own protocol. */
async function outputsOf(gateway: Awaited<ReturnType<typeof playedPack>>) {
  const schema = await load("cellwarden/v1/telematics.proto", {
    includeDirs: [join(ROOT, "proto")],
    enums: String,
  });
  const { TelematicsService } = loadPackageDefinition(schema).cellwarden.v1;
  const grpc = new TelematicsService(gateway.addressOf("gRPC"), credentials.createInsecure());
  onTestFinished(() => grpc.close());
  let frames = [];
  gateway.bus.subscribe("ess", "transmit.site-protocols", (message) => {
    frames = message.frames;
  });

  async function registers() {
    const [host, port] = gateway.addressOf("Modbus").split(":");
    const text = await gateway.run("mbpoll", [
      "-0",
      "-1",
      "-o",
      "10",
      "-p",
      port,
      "-t",
      "4:hex",
      "-r",
      "40070",
      "-c",
      "64",
      host,
    ]);
    return Object.fromEntries(
      [...text.matchAll(/^\[(\d+)\]:\s+(0x\w+)/gm)].map(([, at, hex]) => [at, Number(hex)]),
    );
  }
  async function upsBattery(object: number) {
    const oid = `1.3.6.1.2.1.33.1.2.${object}.0`;
    return gateway.run("snmpget", [
      "-v2c",
      "-c",
      "public",
      "-t",
      "10",
      "-Oqv",
      gateway.addressOf("SNMP"),
      oid,
    ]);
  }

  const readers = {
    async metrics() {
      const text = await gateway.metrics();
      const ratio = numberIn(text, /^cellwarden_charge_ratio{.*} (.*)/m);
      return [
        ratio && Math.round(ratio * 1e4) / 100,
        numberIn(text, /^cellwarden_pack_voltage_volts{.*} (.*)/m),
      ];
    },
    async history() {
      const row = (await gateway.history().catch(() => [])).at(-1);
      return row && [row.mean_soc_percent, row.mean_pack_voltage_v].map((text) => Number(text) || undefined);
    },
    async status() {
      const text = (await gateway.status()).replace(/.*stale.*/g, "");
      return [numberIn(text, /^Charge +([\d.]+)/m), numberIn(text, /^Voltage +([\d.]+)/m)];
    },
    async vss() {
      const { signals } = await promisify(grpc.GetVss.bind(grpc))({
        paths: ["StateOfCharge.Current", "CurrentVoltage"],
      });
      return signals
        .map(({ quality, number }) => (quality === "QUALITY_VALID" ? number : undefined))
        .reverse();
    },
    async modbus() {
      const all = await registers();
      const scaled = (at: number, scaleAt: number) =>
        all[at] === 0xffff ? undefined : all[at] / 10 ** -((all[scaleAt] << 16) >> 16);
      return [scaled(REGISTER.soc, REGISTER.socScale), scaled(REGISTER.v, REGISTER.vScale)];
    },
    snmp: async () => [
      Number(await upsBattery(4)) || undefined,
      Number(await upsBattery(5)) / 10 || undefined,
    ],
    inverter() {
      const word = (id: number) => {
        const frame = frames.find((each) => each.id === id);
        return frame && Buffer.from(frame.data).readUInt16LE();
      };
      return [word(0x355), word(0x356) / 100 || undefined];
    },
  };
  return { readers, registers, upsBattery };
}

// The dashboard's part of this is in test/slow/dashboard.test.ts, since it needs a browser.
it.skipIf(lacksPrograms("nats-server", "mbpoll", "snmpget"))(
  "every output shows the same charge and voltage, also with services silent",
  async () => {
    const gateway = await playedPack();
    const { readers, registers, upsBattery } = await outputsOf(gateway);
    async function allShow(socPercent: number | undefined, voltageV: number | undefined) {
      for (const output of OUTPUTS) {
        await expect.poll(readers[output], { ...PATIENTLY, message: output }).toEqual([socPercent, voltageV]);
      }
    }

    await allShow(61, 52.5);
    expect(await gateway.metrics()).toContain('cellwarden_charge_source{pack="ess",source="estimated"} 1');
    expect((await registers())[REGISTER.chargeStatus]).toBe(HOLDING);
    expect(await upsBattery(2)).toBe("0\n");

    gateway.silence("soc");
    await allShow(58, 52.5);
    const metrics = await gateway.metrics();
    expect(metrics).toContain('cellwarden_charge_source{pack="ess",source="reported"} 1');
    expect(metrics).not.toContain("cellwarden_charge_bound_ratio{");
    expect(await gateway.status()).toMatch(/^Charge +58\.0 % \(reported\)$/m);

    gateway.silence("hv");
    await allShow(undefined, undefined);
    expect(await gateway.status()).toMatch(/^Voltage +52\.5 V \(stale\)$/m);
  },
);
