import { InputError } from "@cellwarden/input";

interface Query {
  readonly packId: string;
  readonly fromUnixS: number;
  readonly toUnixS: number;
  readonly pageSize: number;
  readonly pageToken: string;
}

export interface CheckedQuery {
  readonly packId: string;
  readonly fromS: number;
  /** Infinite when the range is open. */
  readonly toS: number;
  readonly size: number;
  /** The numbers in the page token; none on the first page. */
  readonly token: readonly number[];
}

const DEFAULT_PAGE_SIZE = 1000;

export function checkPackId(packId: string): void {
  if (!/^[\w-]{1,64}$/.test(packId)) throw new InputError("a pack id is up to 64 letters, digits, - and _");
}

export function checkQuery(query: Query, maxSize = DEFAULT_PAGE_SIZE): CheckedQuery {
  const { packId, fromUnixS: fromS, pageSize, pageToken } = query;
  const toS = query.toUnixS === 0 ? Number.POSITIVE_INFINITY : query.toUnixS;
  checkPackId(packId);
  if (!(Number.isFinite(fromS) && fromS <= toS)) throw new InputError("the range ends before it starts");
  if (!(Number.isInteger(pageSize) && pageSize >= 0)) throw new InputError("a page size is a whole number");
  const token = pageToken === "" ? [] : pageToken.split("_").map(Number);
  if (!token.every(Number.isFinite)) throw new InputError("this is no page token of ours");
  return { packId, fromS, toS, size: Math.min(pageSize || DEFAULT_PAGE_SIZE, maxSize), token };
}

export const tokenOf = (...numbers: number[]): string => numbers.join("_");

/** Takes the noise out of a value that was stored in single precision, so that 3.7 stays 3.7. */
export const tidy = (value: number): number => Number(value.toPrecision(7));
