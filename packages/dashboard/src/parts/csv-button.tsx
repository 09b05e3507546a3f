import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { describeFailure, download } from "../gateway/request.ts";

export function CsvButton({ path, fileName }: { path: string; fileName: string }): JSX.Element {
  const [progress, setProgress] = useState("");
  const start = (): void => {
    setProgress("Fetching…");
    download(path, fileName).then(
      () => setProgress(""),
      (error) => setProgress(`Not saved: ${describeFailure(error)}`),
    );
  };
  return (
    <>
      <button type="button" aria-label={`Download ${fileName}`} onClick={start}>
        CSV
      </button>
      {progress && <span role="status">{progress}</span>}
    </>
  );
}
