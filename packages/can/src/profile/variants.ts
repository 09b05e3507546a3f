import { z } from "zod";

type Keys = Readonly<Record<string, unknown>>;

const isKeys = (value: unknown): value is Keys =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** YAML reads a name such as 24 as a number. */
export const variantName = z.union([z.string().min(1), z.number().transform(String)]);

/** Parts a profile's variants from the keys that they have in common. */
export const variantsSchema = z
  .looseObject({
    defaultVariant: variantName.optional(),
    variants: z
      .record(
        z.string().regex(/^[\w.-]{1,64}$/),
        z.record(z.string(), z.unknown(), "expected the keys that differ, or {} for none"),
        {
          error: ({ code }) =>
            code === "invalid_key" ? "use up to 64 letters, digits, ., - and _" : undefined,
        },
      )
      .default({}),
  })
  .refine(({ defaultVariant, variants }) => !defaultVariant || Object.hasOwn(variants, defaultVariant), {
    path: ["defaultVariant"],
    error: "is not among the variants",
  });

/** Mappings merge, and `null` takes a key out. A value left empty stays, for the schema to refuse. */
export function layOver(common: unknown, variant: Keys): Keys {
  const merged = new Map(isKeys(common) ? Object.entries(common) : []);
  for (const [key, value] of Object.entries(variant)) {
    if (value === null && merged.has(key)) merged.delete(key);
    else merged.set(key, isKeys(value) ? layOver(merged.get(key), value) : value);
  }
  return Object.fromEntries(merged);
}
