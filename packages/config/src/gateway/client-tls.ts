import { z } from "zod";

const file = z.string().min(1).optional();

/** The PEM files of a connection that the gateway makes, relative to the gateway file. */
export const clientTlsShape = {
  /** The authority to trust, in place of the public ones. */
  caFile: file,
  certFile: file,
  keyFile: file,
};

export type ClientTls = { readonly [Key in keyof typeof clientTlsShape]?: string };
