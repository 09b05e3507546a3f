/** One CAN frame. It has the shape of the protobuf `Frame`, so that it crosses the bus without a copy. */
export interface CanFrame {
  /** Seconds on the clock of the frame's source. */
  timeS: number;
  id: number;
  extended: boolean;
  fd: boolean;
  remote: boolean;
  error: boolean;
  data: Uint8Array;
  /** Which of its pack's CAN interfaces carries it. The first, 0, is left out. */
  port?: number;
}

/** A frame's key has two bits for its port. */
export const MAX_PORTS = 4;

/** One number for an identifier, since the same value differs between 11 and 29 bits, and between two buses. */
export function frameKey(id: number, extended: boolean, port = 0): number {
  return (extended ? id | 0x2000_0000 : id) | (port << 30);
}

export const keyOf = ({ id, extended, port }: CanFrame): number => frameKey(id, extended, port);
