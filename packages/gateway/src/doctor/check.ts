export interface Check {
  readonly area: "file" | "interface" | "nats" | "access" | "disk" | "priority";
  /** With a warning the gateway runs, though not as well as it could. */
  readonly result: "ok" | "warning" | "failed";
  readonly found: string;
  readonly mend?: string;
}

/** What is found, before it is filed under an area. */
export type Finding = Omit<Check, "area">;

export const ok = (found: string): Finding => ({ result: "ok", found });
export const warning = (found: string, mend: string): Finding => ({ result: "warning", found, mend });
export const failed = (found: string, mend: string): Finding => ({ result: "failed", found, mend });
