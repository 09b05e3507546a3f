import { LEFT_EMPTY } from "@cellwarden/input";
import { z } from "zod";
import { isKeys, takesKeyOut } from "./merge-keys.ts";
import type { Problem } from "./problem.ts";

/** The numbers that set a limit, or scale a reading that is held to one. A default must not slip in unseen. */
const PROTECTING_NUMBERS = [
  /^(limits|contactors|timing|hv)\./,
  /^idOffset$|^sourceAddress$/,
  /^cells\.(?!perModule)/,
  /^thermal\.(?!ntc\.(groundChannel|fixedTolerancePercent))/,
  /^balancing\.(currentA|restCurrentA|startSpreadV|stopSpreadV)$/,
  /^impedance\..*(baselineOhm|(warning|fault|minSoc|maxUncertainty)Percent)$/,
];

/** Finds the unknown keys and empty limits among the keys that merging takes out, which no schema sees. */
export function checkDroppedKeys(
  keys: unknown,
  schemas: readonly z.core.$ZodType[],
  parents: readonly string[] = [],
): Problem[] {
  if (!isKeys(keys)) return [];
  const forms = schemas.flatMap(formsOf);
  return Object.entries(keys).flatMap(([key, value]): Problem[] => {
    const own = forms.flatMap((form) => schemaOfKey(form, key) ?? []);
    const path = [...parents, key];
    // The schema reports an unknown section that has content.
    if (!takesKeyOut(value)) return own.length === 0 ? [] : checkDroppedKeys(value, own, path);
    if (own.length === 0) return [{ path, message: "unknown key" }];
    if (value !== LEFT_EMPTY || !isProtectingNumber(path, own)) return [];
    return [{ path, message: "has no value, so its default applies" }];
  });
}

/** The forms that a value may take, without the wrappers that give defaults and conversions. */
function formsOf(schema: z.core.$ZodType): z.core.$ZodType[] {
  if (schema instanceof z.ZodUnion) return schema.options.flatMap(formsOf);
  if (schema instanceof z.ZodPipe)
    return formsOf(schema.in instanceof z.ZodTransform ? schema.out : schema.in);
  const { def } = schema._zod;
  return "innerType" in def ? formsOf(def.innerType as z.core.$ZodType) : [schema];
}

function schemaOfKey(form: z.core.$ZodType, key: string): z.core.$ZodType | undefined {
  if (form instanceof z.ZodRecord) return z.safeParse(form.keyType, key).success ? form.valueType : undefined;
  return form instanceof z.ZodObject && Object.hasOwn(form.shape, key) ? form.shape[key] : undefined;
}

function isProtectingNumber(path: readonly string[], schemas: readonly z.core.$ZodType[]): boolean {
  const isNumber = schemas.flatMap(formsOf).some((form) => form instanceof z.ZodNumber);
  return isNumber && PROTECTING_NUMBERS.some((pattern) => pattern.test(path.join(".")));
}
