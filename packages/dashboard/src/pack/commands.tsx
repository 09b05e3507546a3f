import type { Outcome, PackState } from "@cellwarden/proto";
import { isSilent } from "@cellwarden/view";
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { describeFailure, post, Refusal } from "../gateway/request.ts";
import { Dialog } from "../parts/dialog.tsx";
import { type Report, Toast } from "../parts/toast.tsx";

const DONE_SHOWN_MS = 4000;

const ACTIONS = {
  close: ["Close contactors", "The link is precharged, and then the pack's full voltage is on the load."],
  open: ["Open contactors", "The limits go to zero, and the contactors open once the current has fallen."],
  stop: [
    "Emergency stop",
    "The contactors open at once, even under load, and stay open until it is cleared.",
  ],
  "clear-faults": [
    "Clear faults",
    "Latched faults whose cause has gone are cleared. This closes no contactor.",
  ],
  "start-sweep": ["Measure now", "Each cell in turn is connected to the impedance board and measured."],
  acknowledge: [
    "Acknowledge",
    "Your name and the time go on record. The fault and its reaction stay as they are.",
  ],
} as const;

type Action = keyof typeof ACTIONS;

interface Asked {
  readonly action: Action;
  readonly faultCode: string | undefined;
}

export interface Commands {
  /** False while what the operator sees may be out of date. */
  readonly isLive: boolean;
  /** Asks for confirmation first. */
  readonly ask: (action: Action, faultCode?: string) => void;
  readonly inject: (id: string, injected: boolean) => void;
  /** The confirmation dialog and the command's outcome. */
  readonly view: JSX.Element;
}

export function useCommands(
  { pack }: PackState,
  isLive: boolean,
  mayControl: boolean,
  who: string | undefined,
  onSignIn: () => void,
): Commands {
  const [asked, setAsked] = useState<Asked | undefined>(undefined);
  const [report, setReport] = useState<Report | undefined>(undefined);
  const latest = useRef(0);

  function ifAllowed(act: () => void): void {
    if (mayControl) act();
    else if (who === undefined) onSignIn();
    else setReport({ tone: "warning", text: `${who} may read this pack, but not control it.` });
  }

  async function send({ action, faultCode }: Asked): Promise<void> {
    const number = ++latest.current;
    setReport({ tone: "unknown", text: `${ACTIONS[action][0]}: waiting for the outcome…` });
    const { tone, text } = await post<Outcome>("command", { packId: pack.id, action, faultCode }).then(
      ofOutcome,
      ofError,
    );
    // When a stop interrupts a close, the close's outcome must not replace the stop's.
    if (number !== latest.current) return;
    const next = { tone, text: `${ACTIONS[action][0]}: ${text}.` };
    setReport(next);
    if (tone === "good")
      setTimeout(() => setReport((now) => (now === next ? undefined : now)), DONE_SHOWN_MS);
  }

  const view = (
    <>
      <Toast report={report} onDismiss={() => setReport(undefined)} />
      {asked && (
        <Dialog
          title={`${ACTIONS[asked.action][0]}: ${pack.name}?`}
          confirm={ACTIONS[asked.action][0]}
          isDangerous={asked.action === "stop"}
          onConfirm={() => send(asked)}
          onClose={() => setAsked(undefined)}
        >
          <p>{ACTIONS[asked.action][1]}</p>
        </Dialog>
      )}
    </>
  );
  return {
    isLive,
    view,
    ask: (action, faultCode) => ifAllowed(() => setAsked({ action, faultCode })),
    inject: (id, injected) =>
      ifAllowed(() =>
        post("inject", { packId: pack.id, id, injected }).catch((error) => setReport(ofError(error))),
      ),
  };
}

function ofOutcome({ result, reason }: Outcome): Report {
  return { tone: result === "done" ? "good" : "warning", text: reason ? `${result}, ${reason}` : result };
}

function ofError(error: unknown): Report {
  const doubt = error instanceof Refusal ? "" : ", so it may or may not have been done";
  return { tone: "critical", text: describeFailure(error) + doubt };
}

/** Opening and stopping can always be tried. Closing needs a live view of the pack. */
export function ContactorButtons({ state, commands }: { state: PackState; commands: Commands }): JSX.Element {
  const isKnown = commands.isLive && !isSilent(state, "supervisor");
  const phases = (state.bank?.strings ?? [state.supervisor]).map((each) => each?.phase);
  const mayClose = isKnown && phases.includes("open");
  return (
    <div class="buttons">
      <button type="button" class="primary" disabled={!mayClose} onClick={() => commands.ask("close")}>
        Close
      </button>
      <button type="button" onClick={() => commands.ask("open")}>
        Open
      </button>
      <button type="button" class="danger" onClick={() => commands.ask("stop")}>
        Emergency stop
      </button>
    </div>
  );
}
