import { readFileSync } from "node:fs";
import { assetPath } from "@cellwarden/input";

export const MAKER = "Cellwarden";

export const VERSION: string = JSON.parse(readFileSync(assetPath("package.json"), "utf8")).version;
