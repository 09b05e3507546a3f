import { LEFT_EMPTY } from "@cellwarden/input";
import { z } from "zod";
import { isKeys, takesKeyOut } from "./merge-keys.ts";
import type { Problem } from "./problem.ts";

/** Text for people, which may be left blank. */
const LABELS: readonly string[] = ["name", "site", "location", "contact"];

/** Checks the keys that merging takes out, which no schema sees: each must exist, and only a section may be empty. */
export function checkDroppedKeys(keys: unknown, schemas: readonly z.core.$ZodType[]): Problem[] {
  if (!isKeys(keys)) return [];
  const forms = schemas.flatMap(formsOf);
  return Object.entries(keys).flatMap(([key, value]): Problem[] => {
    const own = forms.flatMap((form) => schemaOfKey(form, key) ?? []);
    if (!takesKeyOut(value)) {
      // The schema reports an unknown section that has content.
      const inner = own.length === 0 ? [] : checkDroppedKeys(value, own);
      return inner.map(({ path, message }) => ({ path: [key, ...path], message }));
    }
    if (own.length === 0) return [{ path: [key], message: "unknown key" }];
    if (value !== LEFT_EMPTY || LABELS.includes(key) || own.flatMap(formsOf).some(isSection)) return [];
    return [{ path: [key], message: "has no value; give one, or take the key out" }];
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

function isSection(form: z.core.$ZodType): boolean {
  return form instanceof z.ZodObject || form instanceof z.ZodRecord || form instanceof z.ZodArray;
}
