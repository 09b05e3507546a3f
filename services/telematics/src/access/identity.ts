export type Right = "read" | "control";

/** Stands for every pack in a list of packs. */
export const ALL_PACKS = "*";

/** Who calls, and the packs on which they have each right. */
export interface Identity extends Readonly<Record<Right, readonly string[]>> {
  readonly name: string;
}

export const ANONYMOUS: Identity = { name: "anonymous", read: [ALL_PACKS], control: [] };
export const LOCAL: Identity = { name: "local", read: [ALL_PACKS], control: [ALL_PACKS] };

export function may(identity: Identity, right: Right, packId: string): boolean {
  return identity[right].includes(ALL_PACKS) || identity[right].includes(packId);
}
