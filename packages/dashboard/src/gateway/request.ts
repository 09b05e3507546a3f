import { saveFile } from "../save-file.ts";
import { storedToken } from "./token.ts";

/** The gateway answered with an error status. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export function describeFailure(error: unknown): string {
  return error instanceof Refusal ? error.message : "the gateway did not answer";
}

/** `path` is relative, so that the page also works below a proxy's prefix. */
async function request(path: string, init: RequestInit = {}): Promise<Response> {
  const token = storedToken();
  const headers = { ...init.headers, ...(token !== null && { authorization: `Bearer ${token}` }) };
  const response = await fetch(`api/${path}`, { ...init, headers });
  if (response.ok) return response;
  const { error }: { error: string } = await response.json();
  throw new Refusal(response.status, error);
}

export async function get<T>(path: string, signal: AbortSignal): Promise<T> {
  return (await request(path, { signal })).json();
}

export async function post<T>(path: string, body: object): Promise<T> {
  const headers = { "content-type": "application/json" };
  return (await request(path, { method: "POST", headers, body: JSON.stringify(body) })).json();
}

/** Saves the answer under the name that the gateway gives it. A link would not carry the token. */
export async function download(path: string): Promise<{ isWhole: boolean }> {
  const response = await request(path);
  const [, name = "download"] =
    /filename="(.+)"/.exec(response.headers.get("content-disposition") ?? "") ?? [];
  saveFile(name, await response.blob());
  return { isWhole: response.headers.get("x-whole") !== "false" };
}

export async function* lines(path: string, signal: AbortSignal): AsyncGenerator<string> {
  const reader = (await request(path, { signal })).body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    const whole = (rest + chunk.value).split("\n");
    rest = whole.pop() ?? "";
    yield* whole;
  }
}
