import { mayRaisePriority, SAFETY_NICE } from "@cellwarden/runtime";
import { type Finding, ok, warning } from "./check.ts";

export function checkPriority(): Finding {
  if (mayRaisePriority()) return ok(`the safety path may run at nice ${SAFETY_NICE}`);
  return warning(
    `the safety path may not run at nice ${SAFETY_NICE} from here, so a busy host can open the contactors`,
    `Use the systemd units, turn on ulimits in the compose file, or add "USER - nice ${SAFETY_NICE}" to /etc/security/limits.conf and log in again.`,
  );
}
