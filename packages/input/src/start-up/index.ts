// What the command line needs before it knows its command. The main index would load the YAML library too.
export { assetPath } from "../assets.ts";
export { InputError } from "../input-error.ts";
export { JobFailed } from "../job-failed.ts";
