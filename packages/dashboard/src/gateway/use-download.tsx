import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type Report, Toast } from "../parts/toast.tsx";
import { describeFailure, download } from "./request.ts";

/** Saves a file from the gateway, and says so when that fails or the file is not whole. */
export function useDownload(): {
  readonly isBusy: boolean;
  readonly save: (path: string) => void;
  readonly view: JSX.Element;
} {
  const [isBusy, setBusy] = useState(false);
  const [report, setReport] = useState<Report | undefined>(undefined);
  async function save(path: string): Promise<void> {
    setBusy(true);
    try {
      const { isWhole } = await download(path);
      setReport(
        isWhole
          ? undefined
          : { tone: "warning", text: "Saved, but it is still being recorded or was cut short." },
      );
    } catch (error) {
      setReport({ tone: "critical", text: `Nothing was saved: ${describeFailure(error)}.` });
    }
    setBusy(false);
  }
  return { isBusy, save, view: <Toast report={report} onDismiss={() => setReport(undefined)} /> };
}
