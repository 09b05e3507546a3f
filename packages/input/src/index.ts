export { assetPath } from "./assets.ts";
export { fileError, InputError, type InputPlace, locate, messageOf } from "./input-error.ts";
export { decodeText, detectUtf16, readText, type Utf16 } from "./text.ts";
export { checkData, parseYaml, readYaml } from "./yaml-file.ts";
