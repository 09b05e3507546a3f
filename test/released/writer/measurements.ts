const csv = (heading: string, count: number, rowOf: (at: number) => number[]) => {
  const rows = Array.from({ length: count }, (_, at) => rowOf(at).map((value) => +value.toPrecision(7)));
  return `${[heading, ...rows].join("\n")}\n`;
};

/** Three seconds of the frame in profile.dbc, at 25 °C. */
function statusLog(voltageV: number | undefined, dischargeA: number) {
  return Array.from({ length: 30 }, (_, at) => {
    const data = Buffer.from([0, 0, 0, 0, 65, at % 16, 0]);
    data.writeUInt16LE(voltageV === undefined ? 0xffff : Math.round(100 * voltageV), 0);
    data.writeInt16LE(10 * dischargeA, 2);
    data[6] = data.reduce((sum, byte) => sum + byte);
    return `(${(1_583_064_000 + at / 10).toFixed(6)}) can0 351#${data.toString("hex").toUpperCase()}\n`;
  }).join("");
}

/** Made-up measurements, one for each command that reads some. */
export const MEASUREMENTS = {
  "drive.log": statusLog(45.6, 12.5),
  "no-voltage.log": statusLog(undefined, 0),
  // A cell of 2.9 Ah, drained by pulses. It is half full after 3,480 s.
  "cell.csv": csv("time_s,current_a,voltage_v,temperature_c,ah", 233, (at) => {
    const [currentA, ah] = [at % 2 === 0 ? -1 : -2, (-1.5 * 30 * at) / 3600];
    return [30 * at, currentA, 4.15 + 0.3 * ah + 0.04 * currentA, 25, ah];
  }),
  "capture.csv": csv("time_s,voltage_v,current_a", 270, (at) => {
    const [timeS, currentA] = [at / 2700, Math.cos((2 * Math.PI * at) / 10)];
    return [timeS, 2.25 + 0.003 * currentA + 0.002 * Math.sin(2 * Math.PI * 50 * timeS), currentA];
  }),
  "spectrum.csv": csv("frequency_hz,z_real_ohm,z_imag_ohm", 21, (at) => {
    const frequencyHz = 10 ** (3 - at / 5);
    const omegaTau = 2 * Math.PI * frequencyHz * 0.01;
    const arcOhm = 0.01 / (1 + omegaTau ** 2);
    const diffusionOhm = 0.002 / Math.sqrt(2 * Math.PI * frequencyHz);
    return [frequencyHz, 0.02 + arcOhm + diffusionOhm, -omegaTau * arcOhm - diffusionOhm];
  }),
  "life.csv": csv("capacity_ah,resistance_ohm", 20, (at) => [2 - 0.02 * at, 0.05 + 0.0006 * at]),
  "thermistor.csv": csv("temperature_c,resistance_ohm", 13, (at) => {
    const celsius = 10 * at - 35;
    return [celsius, 10_000 * Math.exp(3950 * (1 / (celsius + 273.15) - 1 / 298.15))];
  }),
};
