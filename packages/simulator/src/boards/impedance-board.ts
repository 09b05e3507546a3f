import {
  captureChecksum,
  captureTiming,
  FULL_SCALE_COUNTS,
  SAMPLE_FRAMES_PER_S,
} from "@cellwarden/battery/impedance";
import { at } from "@cellwarden/battery/numeric";
import type { CanFrame } from "@cellwarden/can";
import { IMPEDANCE_PROFILE, type ImpedanceRequest, impedanceFrames } from "@cellwarden/can/native";
import { boardProfile } from "@cellwarden/config";
import type { BoardFactory } from "../world.ts";
import { cellImpedance, sampleCell } from "./impedance-signals.ts";

const RELAY_WAIT_S = 1;
const STATUS = { done: 0, relayOpen: 1, cannotDrive: 2 };

interface Job extends ImpedanceRequest {
  readonly request: Uint8Array;
  readonly askedS: number;
  connectedS?: number;
}

export const impedanceBoard: BoardFactory = (world, random) => {
  const { pack, cells, faults } = world;
  if (!pack.impedance.enabled) return undefined;
  const types = impedanceFrames(boardProfile(IMPEDANCE_PROFILE));
  const sourceA = Math.min(5, pack.cells.capacityAh / 20);
  const ampsPerCount = Math.ceil((1.25e6 * sourceA) / FULL_SCALE_COUNTS) / 1e6;
  const framesAStep = Math.ceil((SAMPLE_FRAMES_PER_S * pack.timing.periodS.fast) / 2);
  const measured = new Set<number>();
  let job: Job | undefined;
  let unsent: CanFrame[] = [];
  let [captures, overlaps] = [0, 0];
  let lastCell: number | undefined;

  /** The fault's value, if it is injected for this cell. */
  function injected(name: string, cell: number, usual: number): number | undefined {
    const fault = faults.get(name);
    return fault && (fault.index ?? cell) === cell ? (fault.value ?? usual) : undefined;
  }

  function answer(
    { Token, Cell, Frequency, Cycles, Gain, request }: Job,
    Status: number,
    nowS: number,
  ): CanFrame[] {
    const voltsPerCount = Math.round(62_500 / 2 ** Gain) / 1e9;
    const frames: CanFrame[] = [];
    if (Status === STATUS.done) {
      const { resistanceOhm, temperatureC } = at(cells.all, Cell);
      const percent = injected("cell-resistance", Cell, 160) ?? pack.impedance.simulatedAgeing[Cell] ?? 100;
      const conditions = {
        impedanceAt: (hz: number) => cellImpedance((resistanceOhm * percent) / 100, temperatureC, hz),
        frequencyHz: Frequency,
        cycles: Cycles,
        sourceA,
        sourceShare: injected("impedance-weak", Cell, 0.02) ?? 1,
        ripple: injected("impedance-ripple", Cell, 100) ?? 2,
        isLoose: injected("impedance-loose", Cell, 1) !== undefined,
        voltsPerCount,
        ampsPerCount,
      };
      const samples = sampleCell(conditions, random);
      for (let Sequence = 0; 2 * Sequence < samples.length; Sequence++) {
        const { voltage: Voltage0, current: Current0 } = at(samples, 2 * Sequence);
        const { voltage: Voltage1, current: Current1 } = at(samples, 2 * Sequence + 1);
        frames.push(types.samples.write({ Token, Sequence, Voltage0, Current0, Voltage1, Current1 }, nowS));
      }
      measured.add(Cell);
      captures++;
    }
    const Checksum = captureChecksum([request, ...frames.map(({ data }) => data)]);
    const summary = { Token, Status, Checksum, VoltageScale: voltsPerCount, CurrentScale: ampsPerCount };
    return [...frames, types.summary.write(summary, nowS)];
  }

  /** How the job ends, or nothing while it goes on. */
  function work(current: Job, nowS: number): number | undefined {
    if (world.relays.impedanceCell !== current.Cell) {
      const hasGivenUp = current.connectedS !== undefined || nowS - current.askedS > RELAY_WAIT_S;
      return hasGivenUp ? STATUS.relayOpen : undefined;
    }
    if (injected("impedance-open", current.Cell, 1) !== undefined) return STATUS.cannotDrive;
    current.connectedS ??= nowS;
    return nowS - current.connectedS >= captureTiming(current.Frequency, current.Cycles).exciteS
      ? STATUS.done
      : undefined;
  }

  return {
    faults: {
      "cell-resistance": "ages cell `index`, or every cell, to `value` % of its impedance (default 160)",
      "impedance-open": "breaks the source's lead to such a cell",
      "impedance-loose": "makes the sense lead of such a cell lose contact during each capture",
      "impedance-weak": "cuts the excitation of such a cell to the share `value` (default 0.02)",
      "impedance-ripple":
        "raises each mains harmonic in such a cell to `value` times the excitation (default 100)",
    },
    probes: {
      impedanceCaptures: () => captures,
      impedanceCellsMeasured: () => measured.size,
      impedanceRelayOverlaps: () => overlaps,
    },
    receive(frame: CanFrame, nowS: number): void {
      const request = types.request.read(frame);
      if (!request) return;
      job = { ...request, request: frame.data, askedS: nowS };
      unsent = [];
    },
    step(nowS: number, send: (frame: CanFrame) => void): void {
      const cell = world.relays.impedanceCell;
      if (cell !== undefined && lastCell !== undefined && cell !== lastCell) overlaps++;
      lastCell = cell;
      const status = job && work(job, nowS);
      if (job && status !== undefined) [unsent, job] = [answer(job, status, nowS), undefined];
      if (unsent.length > 0)
        for (const frame of unsent.splice(0, framesAStep)) send({ ...frame, timeS: nowS });
    },
  };
};
