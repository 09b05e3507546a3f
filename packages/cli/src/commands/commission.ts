import {
  type CommissioningReport,
  commission,
  formatCheck,
  formatPlan,
  type SendCheck,
  TerminalInstaller,
} from "@cellwarden/client";
import { InputError, JobFailed, writeText } from "@cellwarden/input";
import type { SimulatedFault } from "@cellwarden/scenarios";
import { type Command, InvalidArgumentError, Option } from "commander";
import { type ClientOptions, type GatewayClient, withClientOptions, withGateway } from "../client/index.ts";
import { printJson } from "../output.ts";

interface CommissionOptions extends ClientOptions {
  readonly simulate?: string;
  readonly inject?: SimulatedFault[];
  readonly skip?: string[];
  readonly out?: string;
}

type Print = (text: string) => void;

export function register(program: Command): void {
  const command = program
    .command("commission")
    .description("Check an installation step by step before it carries power, and record it")
    .addOption(
      new Option("--skip <checks...>", "for a bench that has none").choices(["interlock", "wired-stop"]),
    )
    .option("--out <file>", "where to write the report (default: commissioning-PACK-TIME.json, if it passes)")
    .option("--simulate <file>", "rehearse on a simulated pack or example, with no gateway and no questions")
    .option("--inject <fault[:index][=value]>", "a fault of the simulated pack; may be repeated", addFault);
  withClientOptions(command).action(run);
}

function addFault(text: string, faults: SimulatedFault[] = []): SimulatedFault[] {
  const [, name, index, value] = /^([\w-]+)(?::(\d+))?(?:=(-?\d*\.?\d+))?$/.exec(text) ?? [];
  if (!name)
    throw new InvalidArgumentError("Expected a fault such as contactors-swapped:1 or link-capacitance=0.5.");
  const numberOf = (digits: string | undefined): number | undefined => (digits ? Number(digits) : undefined);
  return [...faults, { name, index: numberOf(index), value: numberOf(value) }];
}

async function run(options: CommissionOptions): Promise<void> {
  const { simulate, json } = options;
  if (options.inject && !simulate) throw new InputError("--inject needs --simulate");
  const print: Print = json ? console.error : console.log;
  const report = simulate
    ? await rehearse(simulate, options, print)
    : await withGateway(options, (client) => onGateway(client, options, print), { isCommand: true });
  if (json) printJson(report);
  const dated = report.date && `commissioning-${report.packId}-${report.date.replace(/[-:]|\..*/g, "")}.json`;
  const file = options.out ?? (simulate ? undefined : dated);
  if (report.passed)
    print(
      simulate
        ? "\nEvery check passed on simulated hardware."
        : "\nEvery check passed, and the gateway has recorded it.",
    );
  if (file) {
    writeText(file, `${JSON.stringify(report, null, 2)}\n`);
    print(`Wrote ${file}.`);
  }
  if (!report.passed)
    throw new JobFailed(`${report.packId}: the commissioning ended early, and nothing was recorded`);
}

async function onGateway(
  client: GatewayClient,
  { pack, skip = [] }: CommissionOptions,
  print: Print,
): Promise<CommissioningReport> {
  const send: SendCheck = async (check, skipCheck) =>
    (await client.call("SendCommand", { packId: pack, action: "commission", check, skipCheck })).outcome;
  const interrupt = (): void =>
    void client.call("SendCommand", { packId: pack, action: "open" }).finally(() => process.exit(1));
  const installer = new TerminalInstaller(skip, print);
  process.once("SIGINT", interrupt);
  try {
    return await commission(send, installer);
  } finally {
    process.off("SIGINT", interrupt);
    installer.close();
  }
}

async function rehearse(
  file: string,
  { inject, skip = [] }: CommissionOptions,
  print: Print,
): Promise<CommissioningReport> {
  const { loadPack } = await import("@cellwarden/config");
  const { Rehearsal } = await import("@cellwarden/scenarios");
  const rehearsal = new Rehearsal(loadPack(file), inject);
  return commission(rehearsal.send, {
    async begin(settings, notChecked) {
      print(formatPlan(settings, notChecked));
      return true;
    },
    allow: async ({ name }) => (skip.includes(name) ? "skip" : "run"),
    confirm: async (_question, { name }) => rehearsal.heardOnly(name),
    note: (result) => print(formatCheck(result)),
  });
}
