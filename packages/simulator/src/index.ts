export { cellImpedance } from "./boards/impedance-signals.ts";
export { VEHICLE_MODES } from "./boards/vehicle.ts";
export { RELEASE_S } from "./contactor.ts";
export { SimulatedBank, simulate, simulatedAlone } from "./simulated-bank.ts";
export { SimulatedPack } from "./simulated-pack.ts";
export { SimulatorService } from "./simulator-service.ts";
