import { JobFailed } from "@cellwarden/input";
import type { NextCheck, Outcome } from "@cellwarden/proto";

/** Sends one step of the commissioning to the supervisor, and waits for its outcome. No check begins it. */
export type SendCheck = (check?: string, skipCheck?: boolean) => Promise<Outcome>;

export interface CheckResult {
  readonly name: string;
  readonly title: string;
  readonly result: "passed" | "failed" | "skipped";
  readonly detail: string;
}

/** The person at the pack. */
export interface Installer {
  /** Is shown what will be checked. Returns whether the load is off and it is safe to begin. */
  begin(settings: readonly string[], notChecked: readonly string[]): Promise<boolean>;
  /** Is asked before every check that moves a contactor or needs a hand. */
  allow(check: NextCheck): Promise<"run" | "skip" | "quit">;
  confirm(question: string, check: NextCheck): Promise<boolean>;
  note(result: CheckResult): void;
}

/** What is kept of a commissioning, in a file of the installer's. */
export interface CommissioningReport {
  readonly version: 1;
  readonly packId: string;
  readonly passed: boolean;
  /** These four are the supervisor's record, and exist once every check has passed. */
  readonly date?: string;
  readonly by?: string;
  readonly simulated?: boolean;
  readonly settingsDigest?: string;
  readonly settings: readonly string[];
  readonly checks: readonly CheckResult[];
  readonly notChecked: readonly string[];
}

/** Walks through the supervisor's checks with the installer, and ends at the first that does not pass. */
export async function commission(send: SendCheck, installer: Installer): Promise<CommissioningReport> {
  const begun = await send();
  if (!begun.commissioning) throw new JobFailed(`${begun.packId}: ${begun.result}, ${begun.reason}`);
  const { settings, notChecked } = begun.commissioning;
  const checks: CheckResult[] = [];
  let progress = (await installer.begin(settings, notChecked)) ? begun.commissioning : undefined;
  while (progress?.next) {
    const check = progress.next;
    const choice = check.instruction ? await installer.allow(check) : "run";
    if (choice === "quit") break;
    const { reason, commissioning } = await send(check.name, choice === "skip");
    const question = commissioning?.question;
    const isDenied = question !== undefined && !(await installer.confirm(question, check));
    progress = isDenied ? undefined : commissioning;
    const result = !progress ? "failed" : choice === "skip" ? "skipped" : "passed";
    const detail = isDenied
      ? "the installer saw another contactor move, or none. Check the wiring of the coils"
      : reason;
    checks.push({ name: check.name, title: check.title, result, detail });
    installer.note(checks.at(-1) as CheckResult);
  }
  const { unixS, ...record } = progress?.record ?? {};
  const date = unixS === undefined ? undefined : new Date(unixS * 1000).toISOString();
  return {
    version: 1,
    packId: begun.packId,
    passed: date !== undefined,
    date,
    ...record,
    settings,
    checks,
    notChecked,
  };
}
