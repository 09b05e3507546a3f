import type { Outcome } from "@cellwarden/proto";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { counted } from "./format.ts";
import { describeFailure, post } from "./gateway/request.ts";
import type { Session } from "./index.ts";
import { Dialog } from "./parts/dialog.tsx";
import { type Report, Toast } from "./parts/toast.tsx";

/** The emergency stop for every pack that has contactors. One that fails holds up no other. */
export function StopAll({
  session,
  onSignIn,
}: {
  session: Session;
  onSignIn: () => void;
}): JSX.Element | null {
  const [isAsking, setAsking] = useState(false);
  const [report, setReport] = useState<Report | undefined>(undefined);
  const packs = session.packs.filter(({ controlled }) => controlled);
  if (packs.length === 0) return null;

  async function stop(): Promise<void> {
    setReport({ tone: "unknown", text: "Stopping: waiting for the outcomes…" });
    const problemOf = (packId: string): Promise<string | undefined> =>
      post<Outcome>("command", { packId, action: "stop" }).then(
        ({ result, reason }) => (result === "done" ? undefined : reason),
        describeFailure,
      );
    const problems = await Promise.all(packs.map(({ id }) => problemOf(id)));
    const failed = packs.flatMap(({ name }, at) =>
      problems[at] === undefined ? [] : `${name} (${problems[at]})`,
    );
    setReport(
      failed.length === 0
        ? { tone: "good", text: `Stopped ${counted(packs.length, "pack")}.` }
        : { tone: "critical", text: `Not known to have stopped: ${failed.join("; ")}.` },
    );
  }

  return (
    <div class="buttons push">
      <button
        type="button"
        class="danger"
        onClick={() => (session.name === undefined ? onSignIn() : setAsking(true))}
      >
        Stop all packs
      </button>
      <Toast report={report} onDismiss={() => setReport(undefined)} />
      {isAsking && (
        <Dialog
          title={`Emergency stop: ${counted(packs.length, "pack")}?`}
          confirm="Stop all packs"
          isDangerous
          onConfirm={stop}
          onClose={() => setAsking(false)}
        >
          <p>The contactors open at once, even under load. Each pack stays open until its stop is cleared.</p>
        </Dialog>
      )}
    </div>
  );
}
