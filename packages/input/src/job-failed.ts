/** The input was sound but the job or a check failed. Printed without a stack trace; the exit status is 1. */
export class JobFailed extends Error {
  override readonly name = "JobFailed";
}
