import { Random } from "@cellwarden/battery/numeric";

const SEVEN = [1, 2, 3, 4, 5, 6, 7];

/**
 * A seeded capture of a lead-acid cell on a noisy charger. By default: 100 ms at 5.4 kHz of a cell from 0.3 to
 * 5 mΩ, with 2.25 V of DC, drift, white noise at 2 % of the response, and seven mains harmonics that each
 * drive twice the excitation current unseen by the current channel, the mains within 0.2 % of 50 or 60 Hz.
 */
export function noisyCapture(seed: number, changes = {}) {
  const random = new Random(seed);
  const resistanceOhm = 0.3e-3 * (5 / 0.3) ** random.uniform();
  const {
    frequencyHz = 270,
    rateHz = 5400,
    durationS = 0.1,
    mainsHz = (seed % 2 ? 50 : 60) * random.uniform(0.998, 1.002),
    orders = SEVEN,
    ripple = 2,
    noise = 0.02,
    currentNoise = 0,
    strayHz = [],
    driftV = (timeS) => slope * timeS,
  } = changes;
  const slope = random.uniform(-20, 20) * resistanceOhm;
  // r − j/(ωC), lagging by up to 17° at the excitation's frequency.
  const reactanceOhm = -resistanceOhm * random.uniform(0, 0.3);
  const tone = (hz, amplitudeA) => {
    const reactance = (reactanceOhm * frequencyHz) / Math.max(hz, frequencyHz / 5.4);
    const phase = random.uniform(0, 2 * Math.PI);
    const angle = (timeS) => 2 * Math.PI * hz * timeS + phase;
    return {
      current: (timeS) => amplitudeA * Math.cos(angle(timeS)),
      voltage: (timeS) =>
        amplitudeA * (resistanceOhm * Math.cos(angle(timeS)) - reactance * Math.sin(angle(timeS))),
    };
  };
  const excitation = tone(frequencyHz, 1);
  const unseen = [...orders.map((order) => order * mainsHz), ...strayHz].map((hz) => tone(hz, ripple));
  const noiseV = noise * Math.hypot(resistanceOhm, reactanceOhm);
  const timeS = Float64Array.from({ length: Math.round(rateHz * durationS) }, (_, index) => index / rateHz);
  return {
    resistanceOhm,
    reactanceOhm,
    mainsHz,
    timeS,
    currentA: timeS.map((time) => excitation.current(time) + random.normal(0, currentNoise)),
    voltageV: timeS.map((time) =>
      [excitation, ...unseen].reduce(
        (sum, { voltage }) => sum + voltage(time),
        2.25 + driftV(time) + random.normal(0, noiseV),
      ),
    ),
  };
}

export function captureCsv({ timeS, voltageV, currentA }) {
  const rows = Array.from(timeS, (time: number, index) =>
    [time.toFixed(9), voltageV[index].toFixed(9), currentA[index].toFixed(6)].join(","),
  );
  return `time_s,voltage_v,current_a\n${rows.join("\n")}\n`;
}
