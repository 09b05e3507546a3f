import type { BlackBoxSummary, PackState } from "@cellwarden/proto";
import type { JSX } from "preact";
import { moment } from "../format.ts";
import { useAnswer } from "../gateway/use-answer.ts";
import { useDownload } from "../gateway/use-download.tsx";
import { Panel } from "../parts/panel.tsx";

const REFRESH_S = 10;
const FILES = { log: "Log", pack: "Pack file" };

/** It appears with the first black box. */
export function BlackBoxes({ state: { pack, supervisor, unixS } }: { state: PackState }): JSX.Element | null {
  const version = `${supervisor?.faults.length} ${Math.floor(unixS / REFRESH_S)}`;
  const { value: boxes = [] } = useAnswer<BlackBoxSummary[]>(`black-boxes?pack=${pack.id}`, version);
  const { isBusy, save, view } = useDownload();
  if (boxes.length === 0) return null;
  return (
    <Panel title="Black boxes" class="boxes">
      {view}
      <ul>
        {boxes.toReversed().map(({ id, unixS, faults }) => (
          <li key={id}>
            <p>
              {faults[0]?.summary} <time class="muted">{moment(unixS)}</time>
            </p>
            {Object.entries(FILES).map(([file, label]) => (
              <button
                key={file}
                type="button"
                disabled={isBusy}
                onClick={() => save(`black-box?pack=${pack.id}&id=${encodeURIComponent(id)}&file=${file}`)}
              >
                {label}
              </button>
            ))}
          </li>
        ))}
      </ul>
      <p class="readout">
        The raw frames around each critical fault. Save both files, and give the log to{" "}
        <code>cellwarden replay</code>.
      </p>
    </Panel>
  );
}
