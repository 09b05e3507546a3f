import * as messages from "@cellwarden/proto";

export const SERVICE_NAME = "cellwarden.v1.TelematicsService";

export type UnaryMethod =
  | "ListPacks"
  | "GetState"
  | "GetVss"
  | "ListFaults"
  | "SendCommand"
  | "GetHistory"
  | "GetCellHistory"
  | "GetImpedanceHistory"
  | "GetUsageHistory"
  | "ListEvents"
  | "ListBlackBoxes";
export type StreamMethod = "WatchState" | "WatchVss" | "WatchEvents" | "DownloadBlackBox";
export type Method = UnaryMethod | StreamMethod;

export type RequestOf<M extends Method> = ReturnType<(typeof messages)[`${M}Request`]["decode"]>;
export type ResponseOf<M extends Method> = ReturnType<(typeof messages)[`${M}Response`]["decode"]>;

interface MethodParts<M extends Method> {
  readonly path: string;
  readonly request: messages.Codec<RequestOf<M>>;
  readonly response: messages.Codec<ResponseOf<M>>;
}

/** `buf lint` holds every method's messages to these names. */
export function methodOf<M extends Method>(method: M): MethodParts<M> {
  const codecs: Record<string, unknown> = messages;
  return {
    path: `/${SERVICE_NAME}/${method}`,
    request: codecs[`${method}Request`] as messages.Codec<RequestOf<M>>,
    response: codecs[`${method}Response`] as messages.Codec<ResponseOf<M>>,
  };
}
