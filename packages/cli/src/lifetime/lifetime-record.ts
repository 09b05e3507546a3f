import { setTimeout as sleep } from "node:timers/promises";
import { InputError, JobFailed } from "@cellwarden/input";
import { savedRecordsIn } from "@cellwarden/lifetime";
import type { LifetimeRecord } from "@cellwarden/proto";
import { isSilent } from "@cellwarden/view";
import { type ClientOptions, type GatewayClient, withGateway } from "../client/index.ts";
import { WARNINGS, warn } from "../output.ts";

// A gateway that has just started needs a few seconds for its first record.
const FIRST_RECORD = { tries: 20, everyMs: 500 };

/** From the running gateway or, when none answers for the data folder, as it was last saved there. */
export async function lifetimeRecord(options: ClientOptions): Promise<LifetimeRecord> {
  try {
    return await withGateway(options, (client) => liveRecord(client, options.pack));
  } catch (error) {
    const isElsewhere = options.address !== undefined || options.grpcPort !== undefined;
    if (!(error instanceof JobFailed) || isElsewhere) throw error;
    const records = await savedRecordsIn(options.dataDir, WARNINGS);
    const ids = records.map(({ pack }) => pack.id).join(", ");
    const [record, ...others] = records.filter(({ pack }) => pack.id === (options.pack ?? pack.id));
    if (records.length === 0) throw error;
    if (!record || others.length > 0)
      throw new InputError(`there are records of ${ids}; name one with --pack`);
    warn("no gateway gave the record, so this is the one that was last saved");
    return record;
  }
}

async function liveRecord(client: GatewayClient, packId: string | undefined): Promise<LifetimeRecord> {
  for (let tries = 1; ; tries++, await sleep(FIRST_RECORD.everyMs)) {
    const { state } = await client.call("GetState", { packId, parts: ["lifetime"] });
    const record = state.lifetime?.record;
    if (!record?.socPercent && tries < FIRST_RECORD.tries) continue;
    if (!record) throw new JobFailed("no lifetime record has been heard; the soc service keeps it");
    if (isSilent(state, "lifetime"))
      warn("the soc service has gone silent, so the record may be out of date");
    return record;
  }
}
