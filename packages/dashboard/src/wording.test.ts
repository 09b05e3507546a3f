import { asStale, Contactors, Fault, HvState, PackState, SupervisorStatus, valid } from "@cellwarden/proto";
import { expect, it } from "vitest";
import { condition, contactorsInWords } from "./wording.ts";

it("says Open only when the contacts confirm it", () => {
  const words = (feedback?: Contactors) =>
    contactorsInWords(SupervisorStatus.create({ phase: "open", feedback }));
  expect(words(Contactors.create())).toBe("Open");
  expect(words(Contactors.create({ positive: true }))).toBe("Told to open, but one reads closed");
  expect(words()).toBe("Open, not confirmed");
});

it("calls a pack healthy only on a live supervisor's word and fresh measurements", () => {
  const healthy = {
    supervisor: SupervisorStatus.create(),
    hv: HvState.create({ packVoltageV: valid(350, 0) }),
  };
  const toneOf = (change: object) => condition(PackState.create({ ...healthy, ...change })).tone;
  const faults = [Fault.create({ severity: "warning" }), Fault.create({ severity: "critical" })];
  expect(toneOf({})).toBe("good");
  expect(toneOf({ supervisor: undefined })).toBe("unknown");
  expect(toneOf({ staleParts: ["supervisor"] })).toBe("unknown");
  expect(toneOf({ hv: HvState.create({ packVoltageV: asStale(valid(350, 0)) }) })).toBe("unknown");
  expect(toneOf({ supervisor: SupervisorStatus.create({ faults }) })).toBe("critical");
});
