import type { CanFrame } from "@cellwarden/can";
import { every } from "../every.ts";
import type { Board, World } from "../world.ts";
import { dialectOf, type Heard } from "./inverter-dialects.ts";

const VICTRON_ACTS_EVERY_S = 3;
const PRESENT_WITHIN_V = 0.5;

type Surroundings = Pick<World, "pack" | "load" | "faults"> & {
  readonly circuit: { readonly packV: number };
};

/** An inverter that hears only the inverter frames, with the habits that are reported of its make. */
export const inverter = ({ pack, circuit, load, faults }: Surroundings): Board | undefined => {
  if (!pack.inverter) return undefined;
  const { make, heartbeat } = pack.inverter;
  const dialect = dialectOf(pack.inverter);
  const isByd = pack.inverter.dialect === "byd-hvs";
  const isSofar = make === "sofar" && !dialect.maker;
  // The pack file says so where a Victron has no solar power to feed in.
  const feedsIn = pack.inverter.limitByVoltage ?? make === "victron";
  const isSecondDue = every(1);
  const isVictronDue = every(VICTRON_ACTS_EVERY_S);
  const heard: Heard = {};
  let held = { chargeA: 0, dischargeA: 0, chargeV: 0, dischargeV: 0 };
  let heardS = Number.NEGATIVE_INFINITY;
  load.usesNativeLimits = false;

  function act(): void {
    const { chargeA = 0, dischargeA = 0, chargeV = 0, dischargeV = 0 } = heard;
    // A Sofar takes a zero for "no change", and so do a Deye and a Solis in BYD's protocol.
    const ignoresZeros = isSofar || (isByd && (make === "deye" || make === "solis"));
    // Otherwise a Deye takes 0 A only together with the pack's present voltage.
    const ignoresZeroCharge = ignoresZeros || (make === "deye" && chargeV > circuit.packV + PRESENT_WITHIN_V);
    held = {
      // A Victron that feeds solar power into the grid sets its chargers to their maximum.
      chargeA: feedsIn ? Number.POSITIVE_INFINITY : chargeA || (ignoresZeroCharge ? held.chargeA : 0),
      dischargeA: dischargeA || (ignoresZeros ? held.dischargeA : 0),
      chargeV: chargeV || (isSofar ? held.chargeV : 0),
      dischargeV,
    };
    const offsetV = faults.get("inverter-reads-low")?.value ?? 0;
    const limits = {
      ...held,
      chargeV: held.chargeV + offsetV,
      dischargeV: isByd ? dischargeV : undefined,
      feedsHouse: !isSofar,
    };
    load.follow(limits, heardS + dialect.holdS + (make === "victron" ? VICTRON_ACTS_EVERY_S : 0));
  }

  return {
    faults: {
      "inverter-silent": "stops the inverter's own frames",
      "inverter-reads-low": "makes the inverter's voltmeter read `value` volts too low",
    },
    probes: { inverterSocPercent: () => heard.socPercent ?? Number.NaN },
    receive(frame: CanFrame, nowS: number): void {
      const news = dialect.read(frame, Buffer.from(frame.data));
      Object.assign(heard, news);
      if (news.chargeA === undefined || heard.maker !== dialect.maker) return;
      heardS = nowS;
      if (make !== "victron") act();
    },
    step(nowS: number, send: (frame: CanFrame) => void): void {
      if (make === "victron" && isVictronDue(nowS)) act();
      // Some 48 V inverters never send a frame of their own.
      if (!isSecondDue(nowS) || faults.has("inverter-silent") || !(heartbeat || dialect.maker)) return;
      send({
        timeS: nowS,
        fd: false,
        remote: false,
        error: false,
        ...dialect.ask(heard.maker !== undefined),
      });
    },
  };
};
