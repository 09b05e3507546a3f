export interface InputPlace {
  readonly file?: string;
  readonly line?: number;
}

/** A fault in what a user gave us. The command line prints it without a stack trace and exits with 2. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(cause: string, place: InputPlace = {}) {
    super(locate(cause, place));
  }
}

/** Prefixes a message with `file:line:`, the form that editors and terminals turn into a link. */
export function locate(message: string, { file, line }: InputPlace): string {
  if (file === undefined) return line === undefined ? message : `line ${line}: ${message}`;
  return line === undefined ? `${file}: ${message}` : `${file}:${line}: ${message}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const FILE_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "a part of the path is not a folder",
  EACCES: "permission denied",
  EISDIR: "this is a folder, not a file",
  ENOSPC: "the disk is full",
  EROFS: "the file system is read-only",
};

/** Puts an error from `node:fs` into plain words. */
export function fileError(file: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const code = (error as NodeJS.ErrnoException).code ?? "";
  return new InputError(FILE_PROBLEMS[code] ?? messageOf(error), { file });
}
