export { fitJson, fitText } from "./fit-report.ts";
