import { checkData, InputError } from "@cellwarden/input";
import { loadGateway } from "../gateway/load-gateway.ts";
import type { GatewaySettings } from "../gateway/settings.ts";
import { type Keys, mergeKeys } from "../merge-keys.ts";
import { type Bank, isBank } from "./bank.ts";
import { banksSchema } from "./schema.ts";
import { remakePacks } from "./with-banks.ts";

/** Keys to lay over every string, over single strings by their ids, and over the bank's own entry. */
interface Overrides {
  readonly override?: Keys;
  readonly strings?: Readonly<Record<string, Keys>>;
  readonly bank?: Keys;
}

/** The first bank of a gateway file. */
export function readBank(
  nameOrFile: string,
  layers: readonly Overrides[] = [],
): { pack: Bank; settings: GatewaySettings } {
  const { settings, packs: all } = loadGateway([nameOrFile]);
  const bank = all.find(isBank);
  if (!bank) throw new InputError("has no bank; name a pack file, or a gateway file with banks", settings);
  const unknown = layers
    .flatMap(({ strings = {} }) => Object.keys(strings))
    .find((id) => !bank.keys.strings.includes(id));
  if (unknown !== undefined) throw new InputError(`the bank ${bank.id} has no string ${unknown}`, settings);
  const packs = bank.strings.map(({ id, file, source }) => ({
    file,
    source: mergeKeys(source, ...layers.flatMap(({ override, strings }) => [override, strings?.[id]])),
  }));
  const banks = checkData(
    [mergeKeys(bank.keys, ...layers.map((each) => each.bank))],
    settings.file,
    banksSchema,
  );
  return { pack: remakePacks({ packs, banks }, settings.file).at(-1) as Bank, settings };
}
