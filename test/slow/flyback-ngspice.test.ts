import { describe, it } from "vitest";
import { expectAgreementWithNgspice } from "../support/flyback-ngspice.ts";
import { lacksPrograms } from "../support/needs.ts";

describe.skipIf(lacksPrograms("ngspice"))("the switching model", () => {
  it.for([
    { name: "a start from 0 V", volts: [4.8, 3.2, 1.6, 0], capacitanceF: 0.02, duty: 0.35, untilS: 0.125 },
    {
      name: "six close cells",
      volts: [3.7, 3.72, 3.65, 3.8, 3.7, 3.7],
      capacitanceF: 0.01,
      duty: 0.25,
      untilS: 0.01,
    },
  ])("agrees with ngspice on $name", async (bench, { annotate }) => {
    await annotate(expectAgreementWithNgspice(bench));
  });
});
