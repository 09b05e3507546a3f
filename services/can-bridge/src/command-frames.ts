import type { CanFrame } from "@cellwarden/can";
import { ActiveFaultFrames, FrameType } from "@cellwarden/can/native";
import type { Pack } from "@cellwarden/config";
import { type Command, Phase, Relays } from "@cellwarden/proto";

const FAULTS_PERIOD_S = 1;

export type CommandEncoder = (command: Command, nowS: number) => CanFrame[];

/** Turns a command into the frames that the pack file allows: none at all, unless it says otherwise. */
export function createCommandEncoder(pack: Pack): CommandEncoder {
  if (pack.mode === "control") return controlEncoder(pack);
  if (!pack.native || !pack.impedance.enabled) return () => [];
  const relayFrame = relayEncoder(pack);
  return ({ relays }, nowS) => [relayFrame(Relays.create({ impedanceCell: relays.impedanceCell }), nowS)];
}

function relayEncoder({ profile }: Pack): (relays: Relays, nowS: number) => CanFrame {
  const type = new FrameType(profile, "RelayCommand", [
    "Heater",
    "Cooler",
    "InsulationPositive",
    "InsulationNegative",
    "Balancer",
    "ImpedanceRelay",
    "ImpedanceCell",
  ]);
  return (relays, nowS) =>
    type.write(
      {
        Heater: relays.heater,
        Cooler: relays.cooler,
        InsulationPositive: relays.insulationPositive,
        InsulationNegative: relays.insulationNegative,
        Balancer: relays.balancer,
        ImpedanceRelay: relays.impedanceCell !== undefined,
        ImpedanceCell: relays.impedanceCell ?? 0,
      },
      nowS,
    );
}

function controlEncoder(pack: Pack): CommandEncoder {
  const { profile } = pack;
  const contactorType = new FrameType(profile, "ContactorCommand", ["Negative", "Precharge", "Positive"]);
  const currentType = new FrameType(profile, "CurrentLimits", ["ChargeCurrent", "DischargeCurrent", "Phase"]);
  const voltageType = new FrameType(profile, "VoltageLimits", ["ChargeVoltage", "DischargeVoltage"]);
  const faultFrames = new ActiveFaultFrames(profile);
  const relayFrame = relayEncoder(pack);
  let announced = { faults: "", atS: Number.NEGATIVE_INFINITY };

  return ({ contactors, relays, limits, phase, faultNumbers }, nowS) => {
    const { negative, precharge, positive } = contactors;
    const frames = [
      contactorType.write({ Negative: negative, Precharge: precharge, Positive: positive }, nowS),
      relayFrame(relays, nowS),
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
