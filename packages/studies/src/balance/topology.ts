export const TOPOLOGIES = ["flyback", "shunt", "switched-capacitor"] as const;
export type Topology = (typeof TOPOLOGIES)[number];

/** A switched capacitor of 100 µF at 20 kHz acts as a resistor of 1 / (f · C). */
export const LINK_OHM = 0.5;
