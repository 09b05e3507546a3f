import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { capitalised, joined, moment } from "./format.ts";
import { storedToken, storeToken, takeTokenFromAddress } from "./gateway/token.ts";
import { type Live, useLive } from "./gateway/use-live.ts";
import { Overview } from "./overview.tsx";
import { PackPage } from "./pack/pack-page.tsx";
import { Badge, Notice } from "./parts/badge.tsx";
import { SignIn } from "./sign-in.tsx";
import { condition } from "./wording.ts";

const LINKS = {
  connecting: ["unknown", "Connecting"],
  live: ["good", "Connected"],
  lost: ["critical", "Disconnected"],
  refused: ["unknown", "Signed out"],
} as const;

export function App(): JSX.Element {
  const [wanted, setWanted] = useState(packInAddress);
  const [token, setToken] = useState(storedToken);
  const [isSigningIn, setSigningIn] = useState(false);
  const live = useLive(wanted, token);
  const { link, session, frame, packId } = live;
  const state = packId === undefined ? undefined : frame?.states[0];
  const changeToken = (next: string | null): void => {
    storeToken(next);
    setToken(storedToken());
  };

  useEffect(() => {
    const follow = (): void => {
      takeTokenFromAddress();
      setToken(storedToken());
      setWanted(packInAddress());
    };
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);

  // A hidden tab is disconnected, so its title must not keep showing the last condition.
  const news = link === "live" ? state && condition(state).text : link === "lost" && "Disconnected";
  useEffect(() => {
    document.title = joined(news, state?.pack.name, "Cellwarden");
  }, [news, state?.pack.name]);

  return (
    <>
      <header class="top">
        <span class="brand">
          <img src="icon.svg" alt="" width="22" height="22" />
          Cellwarden
        </span>
        {state && session?.packs.length !== 1 && <a href="#/">All packs</a>}
        <span class="push" role="status">
          <Badge tone={LINKS[link][0]} plain>
            {LINKS[link][1]}
          </Badge>
        </span>
        <button
          type="button"
          class="quiet"
          title={session?.name && `Signed in as ${session.name}`}
          onClick={() => (token === null ? setSigningIn(true) : changeToken(null))}
        >
          {token === null ? "Sign in" : "Sign out"}
        </button>
      </header>
      <LinkNotice live={live} onSignIn={() => setSigningIn(true)} />
      <main class={link === "live" ? "" : "offline"}>
        {frame && session && state ? (
          <PackPage
            key={state.pack.id}
            state={state}
            session={session}
            demoFaults={frame.demoFaults}
            isLive={link === "live"}
            onSignIn={() => setSigningIn(true)}
          />
        ) : (
          frame &&
          session && <Overview states={frame.states} session={session} onSignIn={() => setSigningIn(true)} />
        )}
      </main>
      {isSigningIn && <SignIn onToken={changeToken} onClose={() => setSigningIn(false)} />}
    </>
  );
}

function packInAddress(): string | undefined {
  return /^#\/([\w-]+)$/.exec(location.hash)?.[1];
}

function LinkNotice({ live, onSignIn }: { live: Live; onSignIn: () => void }): JSX.Element | null {
  const { link, problem = "", frame } = live;
  if (link !== "lost" && link !== "refused") return null;
  const heardS = frame?.states[0]?.unixS;
  return (
    <div class="pinned">
      {link === "lost" ? (
        <Notice tone="critical" title="Connection lost">
          {capitalised(problem)}; trying again. {heardS && `What you see is from ${moment(heardS)}.`}
        </Notice>
      ) : (
        <Notice tone="info" title="Sign in to see this gateway">
          {capitalised(problem)}.{" "}
          <button type="button" onClick={onSignIn}>
            Enter a token
          </button>
        </Notice>
      )}
    </div>
  );
}
