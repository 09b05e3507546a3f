export {
  type CheckResult,
  type CommissioningReport,
  commission,
  type Installer,
  type SendCheck,
} from "./commission.ts";
export { formatFault, formatPacks } from "./format-state.ts";
export { GatewayClient } from "./gateway-client.ts";
export { stopAll } from "./stop-all.ts";
export { type TargetOptions, targetOf } from "./target.ts";
export { formatCheck, formatPlan, TerminalInstaller } from "./terminal-installer.ts";
