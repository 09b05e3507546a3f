export { Alarms } from "./alarms.ts";
export { sendTestAlarm } from "./send-test.ts";
export { webhooksOf } from "./webhook.ts";
