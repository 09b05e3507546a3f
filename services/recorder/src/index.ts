export { BlackBoxRecorder } from "./black-box-recorder.ts";
export { judgeStorage } from "./judge-storage.ts";
export { createRecorder } from "./recorder.ts";
export { rollUp } from "./roll-up.ts";
