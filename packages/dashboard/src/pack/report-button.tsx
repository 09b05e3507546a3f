import type { PackState } from "@cellwarden/proto";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { DAY_S } from "../format.ts";
import { useDownload } from "../gateway/use-download.tsx";
import { Dialog } from "../parts/dialog.tsx";

const PERIODS_DAYS = [1, 7, 30, 90, 365];

export function ReportButton({ state: { pack, unixS } }: { state: PackState }): JSX.Element {
  const [isAsking, setAsking] = useState(false);
  const [days, setDays] = useState(30);
  const { isBusy, save, view } = useDownload();
  const zone = encodeURIComponent(new Intl.DateTimeFormat().resolvedOptions().timeZone);
  return (
    <>
      <button type="button" disabled={isBusy} onClick={() => setAsking(true)}>
        {isBusy ? "Making the report…" : "Report"}
      </button>
      {view}
      {isAsking && (
        <Dialog
          title={`Health report: ${pack.name}`}
          confirm="Save"
          onConfirm={() =>
            save(`report?pack=${pack.id}&from=${Math.floor(unixS) - days * DAY_S}&zone=${zone}`)
          }
          onClose={() => setAsking(false)}
        >
          <p>One file to open in any browser, print or pass on.</p>
          <label class="field">
            Period
            <select value={days} onChange={({ currentTarget }) => setDays(Number(currentTarget.value))}>
              {PERIODS_DAYS.map((each) => (
                <option key={each} value={each}>
                  {each === 1 ? "The last 24 hours" : `The last ${each} days`}
                </option>
              ))}
            </select>
          </label>
        </Dialog>
      )}
    </>
  );
}
