import type { Random } from "@cellwarden/battery/numeric";
import type { Device } from "@cellwarden/config";
import type { Coils } from "../circuit.ts";
import type { Part } from "../part.ts";
import type { World } from "../world.ts";
import { Switches } from "./sensor.ts";

/** `read` gives undefined while the input is missing. No frame has a code for that, so the frame stops. */
interface Input<Reading> extends Part {
  read(nowS: number): Reading | undefined;
}

/** The interlock loop, as a device reads it. Only the device that gives it can lie about it. */
export function interlockInput({ faults }: World, { gives }: Device): Part & { read(): boolean | undefined } {
  if (!gives.includes("interlock")) return { read: () => !faults.has("interlock-open") };
  const input = new Switches(faults, "interlock", "the interlock's input");
  return {
    faults: { "interlock-open": "opens the interlock loop", ...input.faults },
    read() {
      const isClosed = input.read(!faults.has("interlock-open"));
      return faults.has("interlock-sensor-missing") ? undefined : isClosed;
    },
  };
}

/** The auxiliary contacts and the interlock. */
export function contactInputs(
  world: World,
  device: Device,
  random: Random,
): Input<{ closed: Coils; interlockClosed: boolean }> {
  const { circuit, faults } = world;
  const feedback = new Switches(faults, "feedback", "the auxiliary contacts");
  const interlock = interlockInput(world, device);
  const contactors = [circuit.negative, circuit.precharge, circuit.positive];
  const ofContactors = Object.assign({}, feedback.faults, ...contactors.map((each) => each.feedbackFaults));
  return {
    faults: { ...interlock.faults, ...(device.gives.includes("contactors") ? ofContactors : {}) },
    read(nowS: number) {
      const closed = {
        negative: feedback.read(circuit.negative.readsClosed(nowS, random, faults), 0),
        precharge: feedback.read(circuit.precharge.readsClosed(nowS, random, faults), 1),
        positive: feedback.read(circuit.positive.readsClosed(nowS, random, faults), 2),
      };
      const interlockClosed = interlock.read();
      if (interlockClosed === undefined || faults.has("feedback-sensor-missing")) return undefined;
      return { closed, interlockClosed };
    },
  };
}
