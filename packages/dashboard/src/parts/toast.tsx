import type { JSX } from "preact";
import { capitalised } from "../format.ts";
import type { Tone } from "../wording.ts";
import { Icon } from "./badge.tsx";

export interface Report {
  readonly tone: Tone;
  readonly text: string;
}

/** The outcome of a command. */
export function Toast({
  report,
  onDismiss,
}: {
  report: Report | undefined;
  onDismiss: () => void;
}): JSX.Element {
  return (
    <div class="toast" role="status">
      {report && (
        <div class={`notice ${report.tone}`}>
          <Icon tone={report.tone} />
          <p>{capitalised(report.text)}</p>
          <button type="button" class="quiet" onClick={onDismiss}>
            Dismiss
          </button>
        </div>
      )}
    </div>
  );
}
