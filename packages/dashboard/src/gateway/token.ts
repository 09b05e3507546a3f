// Session storage belongs to one tab and one port, unlike a cookie, and is never sent by itself.
const KEY = "cellwarden-token";

/** What an HTTP header can carry. */
export const TOKEN_PATTERN = "\\s*[!-~]{1,512}\\s*";

export function storedToken(): string | null {
  return sessionStorage.getItem(KEY);
}

export function storeToken(token: string | null): void {
  if (token === null) sessionStorage.removeItem(KEY);
  else sessionStorage.setItem(KEY, token.trim());
}

/** The demo's link carries a token, which should not stay in the address bar or a bookmark. */
export function takeTokenFromAddress(): void {
  const token = /^#token=([\w-]+)$/.exec(location.hash)?.[1];
  if (!token) return;
  storeToken(token);
  history.replaceState(null, "", location.pathname);
}
