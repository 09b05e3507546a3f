import { formatPacks } from "@cellwarden/client";
import { JobFailed } from "@cellwarden/input";
import type { PackState } from "@cellwarden/proto";
import type { Command } from "commander";
import { type ClientOptions, type GatewayClient, withClientOptions, withGateway } from "../client/index.ts";
import { numberBetween } from "../options.ts";

const CLEAR_SCREEN = "\x1b[H\x1b[J";

interface StatusOptions extends ClientOptions {
  readonly watch?: boolean;
  readonly rate: number;
}

export function register(program: Command): void {
  const command = program
    .command("status")
    .description("Show the packs of a running gateway; with --json, a line for each")
    .option("--watch", "keep showing them")
    .option("--rate <Hz>", "how often --watch shows them", numberBetween(0.01, 50), 1);
  withClientOptions(command).action((options: StatusOptions) =>
    withGateway(options, (client) => status(client, options)),
  );
}

async function status(client: GatewayClient, options: StatusOptions): Promise<void> {
  const packIds = options.pack ? [options.pack] : (await client.call("ListPacks")).packs.map(({ id }) => id);
  if (packIds.length === 0) throw new JobFailed("this credential may read none of the gateway's packs");
  if (options.watch) return watch(client, packIds, options);
  const answers = await Promise.all(packIds.map((packId) => client.call("GetState", { packId })));
  const states = answers.map(({ state }) => state);
  console.log(options.json ? states.map((state) => JSON.stringify(state)).join("\n") : formatPacks(states));
}

async function watch(client: GatewayClient, packIds: string[], { json, rate }: StatusOptions): Promise<void> {
  const states: PackState[] = [];
  const follow = async (packId: string, at: number): Promise<void> => {
    for await (const { state } of client.stream("WatchState", { packId, rateHz: rate })) {
      states[at] = state;
      if (json) console.log(JSON.stringify(state));
      else if (at === packIds.length - 1) {
        console.log(`${process.stdout.isTTY ? CLEAR_SCREEN : ""}${formatPacks(states.filter(Boolean))}\n`);
      }
    }
  };
  await Promise.all(packIds.map(follow));
}
