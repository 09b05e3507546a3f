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
}

/** One number for an identifier, since an 11-bit and a 29-bit id with the same value are different. */
export function frameKey(id: number, extended: boolean): number {
  return extended ? id | 0x2000_0000 : id;
}
