// What the gateway and the impedance board agree on beyond the frames in proto/boards/impedance.dbc.

export const SAMPLES_A_CYCLE = 20;
export const FULL_SCALE_COUNTS = 2047;
/** At most 14 % of a bus at 500 kbit/s. */
export const SAMPLE_FRAMES_PER_S = 500;

/** How long the board excites the cell, the discarded transient included, and then takes to send the samples. */
export function captureTiming(frequencyHz: number, cycles: number): { exciteS: number; sendS: number } {
  return {
    exciteS: Math.max(0.05, 1 / frequencyHz) + cycles / frequencyHz,
    sendS: (cycles * SAMPLES_A_CYCLE) / 2 / SAMPLE_FRAMES_PER_S,
  };
}

/** CRC-16/CCITT-FALSE over the request's bytes and then each sample frame's, which ties the samples to their cell. */
export function captureChecksum(frames: readonly Uint8Array[]): number {
  let crc = 0xffff;
  for (const data of frames) {
    for (const byte of data) {
      crc ^= byte << 8;
      for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
    }
  }
  return crc;
}
