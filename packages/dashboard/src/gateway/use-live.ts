import { useEffect, useState } from "preact/hooks";
import type { LiveFrame, Session } from "../index.ts";
import { describeFailure, get, lines, Refusal } from "./request.ts";
import { useVisible } from "./use-visible.ts";

const RETRY_MS = 1500;
// A dead connection may raise no error, so a line that is this late counts as a lost connection.
const LATE_S = 3;
const FIRST_LINE_S = 10;

export interface Live {
  readonly link: "connecting" | "live" | "lost" | "refused";
  readonly problem?: string;
  readonly session?: Session;
  /** The last that was heard, also while the link is down. */
  readonly frame?: LiveFrame;
  /** The pack that the frame holds in full. */
  readonly packId?: string;
}

type Update = (change: Partial<Live>) => void;

/** Follows the wanted pack, or the only one, or else all packs. It connects again by itself. */
export function useLive(wanted: string | undefined, token: string | null): Live {
  const [live, setLive] = useState<Live>({ link: "connecting" });
  const visible = useVisible();
  useEffect(() => {
    setLive((last) => ({ ...last, link: "connecting" }));
    if (!visible) return undefined;
    const ended = new AbortController();
    const update: Update = (change) => ended.signal.aborted || setLive((last) => ({ ...last, ...change }));
    (async () => {
      while (!ended.signal.aborted) {
        const error = await follow(wanted, ended.signal, update).catch((failure: unknown) => failure);
        const problem = describeFailure(error);
        const isRefused = error instanceof Refusal && (error.status === 401 || error.status === 403);
        if (isRefused) return update({ link: "refused", problem, frame: undefined, session: undefined });
        update({ link: "lost", problem });
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    })();
    return () => ended.abort();
  }, [wanted, token, visible]);
  return live;
}

async function follow(wanted: string | undefined, ended: AbortSignal, update: Update): Promise<void> {
  const attempt = new AbortController();
  const abort = (): void => attempt.abort();
  let timer = setTimeout(abort, FIRST_LINE_S * 1000);
  ended.addEventListener("abort", abort, { signal: attempt.signal });
  try {
    const session = await get<Session>("session", attempt.signal);
    const packId = session.packs.find(({ id }) => id === wanted || session.packs.length === 1)?.id;
    for await (const line of lines(packId ? `live?pack=${packId}` : "live", attempt.signal)) {
      const frame: LiveFrame = JSON.parse(line);
      clearTimeout(timer);
      timer = setTimeout(abort, (frame.periodS + LATE_S) * 1000);
      update({ link: "live", session, frame, packId });
    }
  } finally {
    clearTimeout(timer);
    abort();
  }
}
