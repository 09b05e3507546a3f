import type { CanFrame } from "@cellwarden/can";
import { ActiveFaultFrames, ControllerFrames, FrameType } from "@cellwarden/can/native";
import type { Pack } from "@cellwarden/config";
import { type Command, Phase, Relays } from "@cellwarden/proto";

const FAULTS_PERIOD_S = 1;

export type CommandEncoder = (command: Command, nowS: number) => CanFrame[];

/** Turns a command into the frames that the pack file allows: none at all, unless it says otherwise. */
export function createCommandEncoder(pack: Pack): CommandEncoder {
  if (pack.mode === "control") return controlEncoder(pack);
  if (!pack.native || !pack.impedance.enabled) return () => [];
  const controller = new ControllerFrames(pack.profile);
  return ({ relays }, nowS) => [
    controller.writeRelays(Relays.create({ impedanceCell: relays.impedanceCell }), nowS),
  ];
}

function controlEncoder({ profile }: Pack): CommandEncoder {
  const controller = new ControllerFrames(profile);
  const currentType = new FrameType(profile, "CurrentLimits", ["ChargeCurrent", "DischargeCurrent", "Phase"]);
  const voltageType = new FrameType(profile, "VoltageLimits", ["ChargeVoltage", "DischargeVoltage"]);
  const faultFrames = new ActiveFaultFrames(profile);
  let announced = { faults: "", atS: Number.NEGATIVE_INFINITY };

  return ({ contactors, relays, limits, phase, faultNumbers }, nowS) => {
    const frames = [
      controller.writeContactors(contactors, nowS),
      controller.writeRelays(relays, nowS),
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
