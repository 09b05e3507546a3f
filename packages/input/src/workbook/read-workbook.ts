import { spawnSync } from "node:child_process";
import { assetPath } from "../assets.ts";
import { InputError } from "../input-error.ts";
import type { Sheet, WorkbookAnswer } from "./sheet.ts";

const MAX_TEXT_BYTES = 2 ** 28;
const MAX_SECONDS = 300;
/** A few bytes can claim a sheet of a billion empty cells, so a small file gets little memory. */
const HEAP_MIB = { least: 128, most: 2048, perMib: 100 };

export const isZip = (bytes: Buffer): boolean => bytes.toString("latin1", 0, 4) === "PK\x03\x04";

/**
 * Reads an .xlsx workbook in a process of its own. That bounds its time and memory, loads the library only when it
 * is needed, and lets our readers stay synchronous although the library is not.
 */
export function readWorkbook(bytes: Buffer, file: string): readonly Sheet[] {
  const heapMib = Math.min(
    HEAP_MIB.most,
    HEAP_MIB.least + Math.round((HEAP_MIB.perMib * bytes.length) / 2 ** 20),
  );
  const { status, signal, stdout, error } = spawnSync(
    process.execPath,
    [`--max-old-space-size=${heapMib}`, assetPath("dist/workbook.js")],
    { input: bytes, encoding: "utf8", maxBuffer: MAX_TEXT_BYTES, timeout: 1000 * MAX_SECONDS },
  );
  if (status !== 0) {
    const cause = signal
      ? `needs more than the limit of ${heapMib} MiB of memory, ${MAX_SECONDS} s or ${MAX_TEXT_BYTES / 2 ** 20} MiB of text`
      : `could not be read (${error?.message ?? `its reader ended with status ${status}`})`;
    throw new InputError(`the workbook ${cause}; save the sheet as CSV`, { file });
  }
  const answer: WorkbookAnswer = JSON.parse(stdout);
  if ("refusal" in answer) throw new InputError(answer.refusal, { file });
  return answer.sheets;
}
