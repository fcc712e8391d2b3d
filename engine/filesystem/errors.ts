// The errors of the file commands, and where they point.
import { ioError, isIoError } from "../host/mod.ts";
import { genericError, locate, NuError, type Span } from "../values/mod.ts";

export function notFound(label: string): NuError {
  return ioError("not_found", "Not found", label);
}

export function fileNotFound(path: string): NuError {
  return ioError("file_not_found", "File not found", `${path} does not exist`);
}

export function folderNotFound(path: string): NuError {
  return ioError("directory_not_found", "Directory not found", `${path} does not exist`);
}

export function sameFile(from: string, to: string): NuError {
  return genericError("The source and the target are the same file.", from === to ? from : `${from} and ${to}`);
}

/** Runs an action whose errors are to point at `span`. */
export function blaming<Result>(span: Span, action: () => Result): Result {
  try {
    return action();
  } catch (thrown) {
    throw locate(thrown, span);
  }
}

/** Runs an action, turning the system's refusal into another error. */
export function explaining<Result>(action: () => Result, explain: (refusal: NuError) => NuError): Result {
  try {
    return action();
  } catch (thrown) {
    throw isIoError(thrown) ? explain(thrown) : thrown;
  }
}

/** Whether a command may carry on with its other paths. A denial, an interrupt and a full disk end it. */
export function isRecoverable(thrown: unknown): thrown is NuError {
  return thrown instanceof NuError && !/^nuts::|::(interrupted|storage_full)$/.test(thrown.code);
}
