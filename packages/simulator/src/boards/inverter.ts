import type { CanFrame } from "@cellwarden/can";
import { FrameType } from "@cellwarden/can/native";
import { boardProfile, INVERTER_PROFILE } from "@cellwarden/config";
import { every } from "../every.ts";
import type { BoardFactory } from "../world.ts";

const HEARTBEAT_PERIOD_S = 1;
const LIMITS_HOLD_S = 3;
const PRESENT_WITHIN_V = 0.5;

/** An inverter that reads only the inverter frames, with the quirks that are reported of its make. */
export const inverter: BoardFactory = ({ pack, circuit, load, faults }) => {
  if (!pack.inverter) return undefined;
  const { make } = pack.inverter;
  const profile = boardProfile(INVERTER_PROFILE);
  const heartbeat = new FrameType(profile, "Heartbeat", []);
  const limits = new FrameType(profile, "Limits", ["ChargeVoltage", "ChargeCurrent", "DischargeCurrent"]);
  const charge = new FrameType(profile, "Charge", ["StateOfCharge"]);
  const isHeartbeatDue = every(HEARTBEAT_PERIOD_S);
  let held = { chargeA: 0, dischargeA: 0, chargeV: 0 };
  let socPercent = Number.NaN;
  load.usesNativeLimits = false;
  return {
    faults: { "inverter-silent": "stops the inverter's heartbeat" },
    probes: { inverterSocPercent: () => socPercent },
    receive(frame: CanFrame, nowS: number): void {
      socPercent = charge.read(frame)?.StateOfCharge ?? socPercent;
      const received = limits.read(frame);
      if (!received) return;
      // A Sofar takes a zero for "no change". A Deye takes 0 A only together with the pack's present voltage.
      const ignoresZeroCharge =
        make === "sofar" || (make === "deye" && received.ChargeVoltage > circuit.packV + PRESENT_WITHIN_V);
      held = {
        chargeA: received.ChargeCurrent || (ignoresZeroCharge ? held.chargeA : 0),
        dischargeA: received.DischargeCurrent || (make === "sofar" ? held.dischargeA : 0),
        chargeV: received.ChargeVoltage || (make === "sofar" ? held.chargeV : 0),
      };
      load.follow(held, nowS + LIMITS_HOLD_S);
    },
    step(nowS: number, send: (frame: CanFrame) => void): void {
      if (isHeartbeatDue(nowS) && !faults.has("inverter-silent")) send(heartbeat.write({}, nowS));
    },
  };
};
