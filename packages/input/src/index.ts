export { assetPath } from "./assets.ts";
export { fileError, InputError, type InputPlace, locate, messageOf } from "./input-error.ts";
export { JobFailed } from "./job-failed.ts";
export { printable } from "./printable.ts";
export { decodeText, detectUtf16, readText, type Utf16, writeText } from "./text.ts";
export { checkData, checkWithin, LEFT_EMPTY, parseYaml, readYaml } from "./yaml-file.ts";
