import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { TOKEN_PATTERN } from "./gateway/token.ts";
import { Dialog } from "./parts/dialog.tsx";

interface Props {
  readonly onToken: (token: string) => void;
  readonly onClose: () => void;
}

export function SignIn({ onToken, onClose }: Props): JSX.Element {
  const [token, setToken] = useState("");
  return (
    <Dialog title="Sign in" confirm="Sign in" onConfirm={() => onToken(token)} onClose={onClose}>
      <p>
        Paste a token from <code>cellwarden credentials add</code>, or the one in <code>local.token</code> in
        the gateway's data folder. Only this tab keeps it.
      </p>
      <label class="field">
        Token
        <input
          type="password"
          required
          autocomplete="off"
          pattern={TOKEN_PATTERN}
          onInput={(event) => setToken(event.currentTarget.value)}
        />
      </label>
    </Dialog>
  );
}
