import type { CanFrame } from "@cellwarden/can";
import { ReplyReader } from "@cellwarden/can/isotp";
import { ntcFrames } from "@cellwarden/can/native";
import { type Quantity, QuantityReader } from "@cellwarden/can/profile";
import { isNative, isOverheard, isPolled, type NtcDesign, type Pack } from "@cellwarden/config";
import { type Reading, valid } from "@cellwarden/proto";
import { MultiplexerReader } from "./multiplexer-reader.ts";
import { Sensor } from "./sensor.ts";

const MAX_SENSORS = 1024;

/** Where temperatures come from. */
export interface Source {
  /** In the order of their cells, so that neighbours here are neighbours in the pack. */
  readonly sensors: readonly Sensor[];
  /** Extremes that another maker's BMS works out itself. */
  readonly reported?: ReadonlyMap<Quantity, Reading>;
  /** The sensors are read seconds apart, in replies to requests, and lie far from each other. */
  readonly isPolled?: boolean;
  /** Those requests are another tester's. */
  readonly isOverheard?: boolean;
  /** Returns whether the frame ended a scan of the whole pack. */
  read(frame: CanFrame, packC: number | undefined): boolean;
  /** The frames that start a scan, where the board waits to be asked. */
  requests?(nowS: number): CanFrame[];
}

/** A board, or another maker's BMS, that sends degrees. */
export function digitalSource(pack: Pack): Source {
  const { profile, cells, thermal } = pack;
  const native = isNative(pack, "temperatures");
  const reader = new QuantityReader(profile, [
    "temperatureC",
    "temperatureMinC",
    "temperatureMaxC",
    "temperatureMeanC",
  ]);
  const replies = profile.diagnostics && new ReplyReader(profile.diagnostics, ["temperatureC"]);
  const placed =
    thermal.sensorCells ?? Array.from({ length: native ? cells.inSeries : 0 }, (_, cell) => cell);
  const asSent = placed.map((cell) => new Sensor(cell, thermal.excluded));
  const sensors = placed.length > 0 ? asSent.toSorted((one, other) => one.cell - other.cell) : asSent;
  const reported = new Map<Quantity, Reading>();
  return {
    sensors,
    reported,
    isPolled: isPolled(pack, "temperatureC"),
    isOverheard: isOverheard(pack, "temperatureC"),
    read(frame: CanFrame): boolean {
      let isLast = false;
      const take = (quantity: Quantity, value: number | undefined, index: number): void => {
        if (quantity === "temperatureC") isLast ||= index === placed.length - 1;
        if (value === undefined) return;
        if (quantity !== "temperatureC") {
          reported.set(quantity, valid(value, frame.timeS));
          return;
        }
        // Unless the pack file places them, another maker's sensors are learned as they come.
        while (placed.length === 0 && asSent.length <= Math.min(index, MAX_SENSORS))
          asSent.push(new Sensor(asSent.length, thermal.excluded));
        asSent[index]?.sample(value, frame.timeS);
        isLast ||= index === asSent.length - 1;
      };
      if (!replies?.read(frame, take)) reader.read(frame, take);
      return isLast;
    },
  };
}

export function ntcSource(pack: Pack, { multiplexers, curve, settleUs }: NtcDesign): Source {
  const frames = ntcFrames(pack.profile);
  const readers = multiplexers.map(
    (design, index) => new MultiplexerReader(index, design, curve, pack.thermal),
  );
  const masks = multiplexers.map(({ channels }) =>
    channels.reduce((mask, channel) => mask | (1 << channel), 0),
  );
  return {
    sensors: readers.flatMap(({ sensors }) => sensors).sort((one, other) => one.cell - other.cell),
    read(frame: CanFrame, packC: number | undefined): boolean {
      const raw = frames.counts.read(frame);
      if (!raw) return false;
      const isComplete = readers[raw.Multiplexer]?.take(raw.Pair, raw.Even, raw.Odd, frame.timeS, packC);
      return isComplete === true && raw.Multiplexer === readers.length - 1;
    },
    requests: (nowS) =>
      masks.map((mask, index) =>
        frames.request.write({ Multiplexer: index, Channels: mask, Settle: settleUs }, nowS),
      ),
  };
}
