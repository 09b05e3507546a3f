import { type Bank, isBank } from "@cellwarden/config/bank";
import type { CoreDefinition } from "@cellwarden/runtime";
import { BankCore } from "./bank-core.ts";

export const bank: CoreDefinition = {
  name: "bank",
  servesBanks: true,
  runsFor: isBank,
  create: (context) => new BankCore(context.pack as Bank, context),
};
