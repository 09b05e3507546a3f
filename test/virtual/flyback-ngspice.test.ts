import { it } from "vitest";
import { expectAgreementWithNgspice } from "../support/flyback-ngspice.ts";
import { lacksPrograms } from "../support/needs.ts";

it.skipIf(lacksPrograms("ngspice"))(
  "the switching model agrees with ngspice on the paper's experiment",
  async ({ annotate }) => {
    await annotate(
      expectAgreementWithNgspice({ volts: [4.8, 3.2, 1.6, 1], capacitanceF: 0.02, duty: 0.35, untilS: 0.11 }),
    );
  },
);
