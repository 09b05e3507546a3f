import { listBlackBoxes } from "@cellwarden/history";
import { blackBoxFiles } from "@cellwarden/history/black-box-files";
import { formatTime, type OpenHistory, type StoreFlags, withHistory } from "@cellwarden/history/export";
import { InputError, JobFailed, writeText } from "@cellwarden/input";
import { formatColumns } from "@cellwarden/plot";
import type { BlackBox } from "@cellwarden/proto";
import type { Command } from "commander";
import { withStoreOptions } from "../history/store-options.ts";
import { printJson, warn } from "../output.ts";

interface BlackBoxOptions extends StoreFlags {
  readonly json?: boolean;
  readonly out?: string;
}

const NONE = "There is no black box; one is kept at each critical fault.";

export function register(program: Command): void {
  const group = program.command("black-box").description("The raw frames around each critical fault");
  withStoreOptions(group.command("list").description("List the black boxes, oldest first"))
    .option("--json", "print the list as JSON")
    .action((options) => withHistory(options, (history) => list(history, options)));
  withStoreOptions(group.command("export").description("Write one as a candump log that `replay` reads"))
    .argument("[id]", "an id from the list (default: the latest)")
    .option("--out <file>", "the log to write (default: PACK-ID.log); LOG.pack.yaml goes beside it")
    .option("--json", "print what was written as JSON")
    .action((id, options) => withHistory(options, (history) => exportOne(history, id, options)));
}

const unixSOf = ({ faults }: BlackBox): number => faults[0]?.unixS ?? 0;
const codesOf = ({ faults }: BlackBox): string => [...new Set(faults.map(({ code }) => code))].join(", ");

async function allOf({ store, packIds }: OpenHistory): Promise<BlackBox[]> {
  const boxes = (await Promise.all(packIds.map((packId) => listBlackBoxes(store, packId)))).flat();
  // One pack's are in their true order already, whatever the wall clock did.
  return packIds.length > 1 ? boxes.sort((a, b) => unixSOf(a) - unixSOf(b)) : boxes;
}

function summaryOf(box: BlackBox): object {
  const faults = box.faults.map(({ code, detail, unixS }) => ({ code, detail, unixS }));
  return { id: box.id, packId: box.packId, unixS: unixSOf(box), faults };
}

async function list(history: OpenHistory, { json }: BlackBoxOptions): Promise<void> {
  const boxes = await allOf(history);
  const rows = boxes.map((box) => [box.id, box.packId, formatTime(Math.floor(unixSOf(box))), codesOf(box)]);
  if (json) printJson(boxes.map(summaryOf));
  else console.log(rows.length > 0 ? formatColumns([["Id", "Pack", "Time", "Faults"], ...rows]) : NONE);
}

async function exportOne(
  history: OpenHistory,
  id: string | undefined,
  options: BlackBoxOptions,
): Promise<void> {
  const box = (await allOf(history)).findLast((each) => each.id === (id ?? each.id));
  if (!box && id === undefined) throw new JobFailed(NONE);
  if (!box) throw new InputError(`there is no black box ${id}; \`cellwarden black-box list\` shows them`);
  const { name, lines, packYaml, isWhole } = await blackBoxFiles(history.store, box);
  if (!isWhole) warn("this black box is not whole: it is still being recorded, or was cut short");
  const log = options.out ?? name;
  const count = lines.length;
  writeText(log, lines.join(""));
  writeText(`${log}.pack.yaml`, packYaml);
  if (options.json) printJson({ ...summaryOf(box), log, frames: count, isWhole });
  else {
    console.log(`Wrote ${count.toLocaleString("en-US")} frames around ${codesOf(box)} to ${log}.`);
    console.log(`See it again with: cellwarden replay ${log}`);
  }
}
