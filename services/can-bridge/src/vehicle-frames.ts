import type { CanFrame } from "@cellwarden/can";
import { ActiveFaultFrames, FrameType } from "@cellwarden/can/native";
import type { Profile } from "@cellwarden/can/profile";
import { type Command, Phase } from "@cellwarden/proto";

const FAULTS_PERIOD_S = 1;

export type VehicleEncoder = (command: Command, nowS: number) => CanFrame[];

/** Tells the vehicle or the load of a command's limits, phase and faults, in the native protocol. */
export function createVehicleEncoder(native: Profile): VehicleEncoder {
  const currentType = new FrameType(native, "CurrentLimits", ["ChargeCurrent", "DischargeCurrent", "Phase"]);
  const voltageType = new FrameType(native, "VoltageLimits", ["ChargeVoltage", "DischargeVoltage"]);
  const faultFrames = new ActiveFaultFrames(native);
  let announced = { faults: "", atS: Number.NEGATIVE_INFINITY };

  return ({ limits, phase, faultNumbers }, nowS) => {
    const frames = [
      currentType.write(
        {
          ChargeCurrent: limits.charge.currentA,
          DischargeCurrent: limits.discharge.currentA,
          Phase: Phase[phase],
        },
        nowS,
      ),
      voltageType.write(
        { ChargeVoltage: limits.chargeVoltageV, DischargeVoltage: limits.dischargeVoltageV },
        nowS,
      ),
    ];
    const faults = faultNumbers.join();
    if (faults === announced.faults && nowS - announced.atS < FAULTS_PERIOD_S) return frames;
    announced = { faults, atS: nowS };
    return [...frames, ...faultFrames.write(faultNumbers, nowS)];
  };
}
