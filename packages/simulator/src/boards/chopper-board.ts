import { CHOPPER_PROFILE, chopperFrame } from "@cellwarden/can/native";
import { boardProfile } from "@cellwarden/config";
import { every } from "../every.ts";
import type { BoardFactory } from "../world.ts";

// The paper switches at 1 kHz and gives no duty ratio.
const PERIODS_PER_FRAME = 1000;
const DUTY = 0.5;
const MIN_ON_A = 0.1;
const SAMPLE_NOISE = { voltageV: 0.01, currentA: 0.05 };

/** The load runs through a chopper. Half a millisecond is too short for polarisation, so the step is ohmic. */
export const chopperBoard: BoardFactory = ({ pack, cells, circuit }, random) => {
  if (!pack.soc.chopper) return undefined;
  const frame = chopperFrame(boardProfile(CHOPPER_PROFILE));
  const isDue = every(1);
  const averaged = (value: number, noise: number): number =>
    random.normal(value, noise / Math.sqrt(PERIODS_PER_FRAME));
  return {
    step(nowS, send) {
      const onA = -circuit.currentA / DUTY;
      if (!isDue(nowS) || onA < MIN_ON_A) return;
      const values = {
        OffVoltage: averaged(cells.sourceV, SAMPLE_NOISE.voltageV),
        StepVoltage: averaged(onA * cells.seriesOhm, SAMPLE_NOISE.voltageV),
        OnCurrent: averaged(onA, SAMPLE_NOISE.currentA),
      };
      send(frame.write(values, nowS));
    },
  };
};
