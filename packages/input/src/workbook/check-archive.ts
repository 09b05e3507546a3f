import { once } from "node:events";
import { promisify } from "node:util";
import { type Entry, fromBuffer, type Options, type ZipFile } from "yauzl";
import { InputError } from "../input-error.ts";

const MAX_UNPACKED_BYTES = 2 ** 29;
const MAX_PARTS = 2000;
/** Testers' workbooks unpack to 5 to 20 times their size. A small one may do as it likes. */
const MAX_RATIO = 100;
const SMALL_BYTES = 2 ** 24;

/** Refuses an archive that is no workbook or unpacks to too much, before anything of it is held in memory. */
export async function checkArchive(bytes: Buffer): Promise<void> {
  const zip = await promisify<Buffer, Options, ZipFile>(fromBuffer)(bytes, {});
  if (zip.entryCount > MAX_PARTS)
    throw new InputError(`the archive has more than the limit of ${MAX_PARTS} parts`);
  const entries: Entry[] = [];
  await once(
    zip.on("entry", (entry) => entries.push(entry)),
    "end",
  );

  const has = (name: RegExp): boolean => entries.some(({ fileName }) => name.test(fileName));
  if (has(/\.ndc$/))
    throw new InputError(
      "this is a Neware binary file (.ndax), which Cellwarden does not read; export it as .xlsx or CSV from BTSDA",
    );
  if (!has(/^xl\/workbook\.xml$/))
    throw new InputError(
      "this is an archive, or a workbook other than .xlsx; unpack it, or save it as .xlsx or CSV",
    );

  const limit = Math.min(MAX_UNPACKED_BYTES, Math.max(SMALL_BYTES, MAX_RATIO * bytes.length));
  const unpacked = entries.reduce((total, entry) => total + entry.uncompressedSize, 0);
  if (unpacked > limit) {
    const [size, most] = [unpacked, limit].map((count) => Math.round(count / 2 ** 20));
    throw new InputError(
      `the workbook unpacks to ${size} MiB, more than the limit of ${most} MiB for a file of its size; save the sheet as CSV`,
    );
  }
  // The stated sizes may be lies. A part's stream fails as soon as it outgrows its own.
  for (const entry of entries) {
    const stream = await promisify<Entry, NodeJS.ReadableStream>(zip.openReadStream.bind(zip))(entry);
    await once(stream.resume(), "end");
  }
}
