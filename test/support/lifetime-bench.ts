import { loadPack, type Pack } from "@cellwarden/config";
import { CORES } from "@cellwarden/gateway/cores";
import { lifetime } from "@cellwarden/lifetime";
import { HvState, type LifetimeState, SocState, ThermalState, type Usage, valid } from "@cellwarden/proto";
import { VirtualCluster } from "@cellwarden/runtime";
import { Rig } from "@cellwarden/scenarios";

export const DAY_S = 86_400;
export const START_UNIX_S = Date.UTC(2030, 0, 1) / 1000;

function listen(cluster: VirtualCluster) {
  const states: LifetimeState[] = [];
  const usage: Usage[] = [];
  cluster.listen("lifetime", (state) => states.push(state));
  cluster.listen("usage", (record) => usage.push(record));
  return { states, usage };
}

/** A simulated pack with all its cores. */
export function lifetimeRig(example: string, override = {}, cores = CORES) {
  const rig = new Rig(loadPack(example, override), cores);
  return { rig, ...listen(rig.cluster) };
}

/** A watched pack that reports every 30 s, with only the cores that counting needs. */
export function slowRig(example: string, override = {}) {
  const timing = { fastS: 30, cellsS: 60, temperaturesS: 150, commandS: 30, leaseS: 90, bootS: 600 };
  const keys = { mode: "monitor", contactors: null, inverter: null, balancing: null, timing, ...override };
  const names = ["can-bridge", "hv-sensing", "lifetime"];
  return lifetimeRig(
    example,
    keys,
    CORES.filter(({ name }) => names.includes(name)),
  );
}

/** The lifetime core alone, told what the other services would tell it. */
export class LifetimeBench {
  readonly cluster: VirtualCluster;
  readonly heard: ReturnType<typeof listen>;
  readonly #pack: Pack;

  constructor(pack: Pack) {
    this.#pack = pack;
    this.cluster = new VirtualCluster(pack, [lifetime], START_UNIX_S);
    this.heard = listen(this.cluster);
  }

  get record() {
    return this.heard.states.at(-1).record;
  }

  measure({ temperatureC, socPercent, capacityAh, ...hv }: Record<string, number>) {
    const stampS = this.cluster.now.packS;
    const fields = (values) => ({
      packId: this.#pack.id,
      stampS,
      ...Object.fromEntries(
        Object.entries(values).flatMap(([key, value]) =>
          value === undefined ? [] : [[key, valid(value, stampS)]],
        ),
      ),
    });
    const thermal = fields({ minC: temperatureC, maxC: temperatureC, meanC: temperatureC });
    this.cluster.publish({ topic: "hv", message: HvState.create(fields(hv)) });
    this.cluster.publish({ topic: "thermal", message: ThermalState.create(thermal) });
    this.cluster.publish({ topic: "soc", message: SocState.create(fields({ socPercent, capacityAh })) });
  }

  /** `values` may be a function of the seconds since this call. */
  hold(seconds: number, values) {
    const startS = this.cluster.now.packS;
    for (let atS = 0; atS < seconds; atS += this.#pack.timing.periodS.fast) {
      this.measure(typeof values === "function" ? values(atS) : values);
      this.cluster.advanceTo(startS + atS + this.#pack.timing.periodS.fast);
    }
  }
}
