import { once } from "node:events";
import { open } from "node:fs/promises";
import { fileError } from "@cellwarden/input";
import { csvLine, type Field } from "@cellwarden/input/csv";

/** Writes pages of rows as they come, to a file or else to standard output. */
export async function writeCsv(pages: AsyncIterable<Field[][]>, file: string | undefined): Promise<void> {
  const refuse = (error: unknown): never => {
    throw fileError(file ?? "", error);
  };
  const handle = file === undefined || file === "-" ? undefined : await open(file, "w").catch(refuse);
  try {
    for await (const rows of pages) {
      const text = rows.map((row) => `${csvLine(row)}\n`).join("");
      if (handle) await handle.writeFile(text).catch(refuse);
      else if (!process.stdout.write(text)) await once(process.stdout, "drain");
    }
  } finally {
    await handle?.close();
  }
}

export function formatTime(unixS: number): string {
  return new Date(unixS * 1000).toJSON()?.replace(".000Z", "Z") ?? "";
}
