import type { CanFrame } from "@cellwarden/can";
import type { InverterSettings } from "@cellwarden/config";

/** What an inverter has understood of the battery's frames. */
export interface Heard {
  chargeV?: number;
  chargeA?: number;
  dischargeA?: number;
  dischargeV?: number;
  socPercent?: number;
  /** A high-voltage inverter starts only once it knows the battery's maker. */
  maker?: string;
}

/** An inverter's side of a protocol. It reads the bytes itself, so that a slip in our DBC files shows. */
export interface Dialect {
  readonly maker?: string;
  /** The inverter stops when it has had no limits for this long. */
  readonly holdS: number;
  read(frame: CanFrame, bytes: Buffer): Heard;
  /** What it sends each second. */
  ask(knowsMaker: boolean): Pick<CanFrame, "id" | "extended" | "data">;
}

const request = (id: number, extended: boolean, kind: number): ReturnType<Dialect["ask"]> => ({
  id,
  extended,
  data: Uint8Array.of(kind, 0, 0, 0, 0, 0, 0, 0),
});

const lowVoltage: Dialect = {
  holdS: 3,
  read({ id }, bytes) {
    if (id === 0x355) return { socPercent: bytes.readUInt16LE(0) };
    if (id !== 0x351) return {};
    const [chargeV, chargeA, dischargeA, dischargeV] = [0, 2, 4, 6].map((at) => bytes.readInt16LE(at) / 10);
    return { chargeV, chargeA, dischargeA, dischargeV };
  },
  ask: () => request(0x305, false, 0),
};

const bydHvs: Dialect = {
  maker: "BYD",
  holdS: 6,
  read({ id }, bytes) {
    if (id === 0x150) return { socPercent: bytes.readUInt16BE(0) / 100 };
    if (id === 0x2d0) return { maker: bytes.toString("latin1", 1, 4) };
    if (id !== 0x110) return {};
    const [chargeV, dischargeV, dischargeA, chargeA] = [0, 2, 4, 6].map((at) => bytes.readUInt16BE(at) / 10);
    return { chargeV, chargeA, dischargeA, dischargeV };
  },
  ask: (knowsMaker) => (knowsMaker ? request(0x091, false, 0) : request(0x151, false, 1)),
};

const pylontechHv = ({ address, dischargeLimitSign }: InverterSettings): Dialect => ({
  maker: "PYLONTEC",
  holdS: 3,
  read({ id, extended }, bytes) {
    const base = extended ? id - address : 0;
    if (base === 0x4210) return { socPercent: bytes.readUInt8(6) };
    if (base === 0x7330) return { maker: bytes.toString("latin1") };
    if (base !== 0x4220) return {};
    const amperes = (at: number): number => (bytes.readUInt16LE(at) - 30_000) / 10;
    const dischargeA = Math.max(0, dischargeLimitSign === "negative" ? -amperes(6) : amperes(6));
    return {
      chargeV: bytes.readUInt16LE(0) / 10,
      dischargeV: bytes.readUInt16LE(2) / 10,
      chargeA: amperes(4),
      dischargeA,
    };
  },
  ask: (knowsMaker) => request(0x4200, true, knowsMaker ? 0 : 2),
});

export function dialectOf(settings: InverterSettings): Dialect {
  if (settings.dialect === "byd-hvs") return bydHvs;
  return settings.dialect === "pylontech-hv" ? pylontechHv(settings) : lowVoltage;
}
