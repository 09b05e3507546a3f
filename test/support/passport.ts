import { readFileSync } from "node:fs";
import Ajv from "ajv-draft-04";
import { dataPath } from "./needs.ts";

export const PASSPORT_EXAMPLE = dataPath("passport/idta-product-condition-1.0.1.example.json");

/** What IDTA's schema finds wrong with a passport. */
export function passportProblems(passport: unknown) {
  const schema = JSON.parse(
    readFileSync(dataPath("passport/idta-product-condition-1.0.1.schema.json"), "utf8"),
  );
  const validate = new Ajv({ strict: false, allErrors: true }).compile(schema);
  validate(passport);
  return validate.errors ?? [];
}
