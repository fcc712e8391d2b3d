import { interrupted, IS_WINDOWS, NuError } from "../values/mod.ts";

const KINDS: Readonly<Record<string, readonly [code: string, message: string]>> = {
  ENOENT: ["not_found", "Not found"],
  EACCES: ["permission_denied", "Permission denied."],
  EPERM: ["permission_denied", "Permission denied."],
  EEXIST: ["already_exists", "Already exists"],
  ENOTDIR: ["not_a_directory", "Not a folder."],
  EISDIR: ["is_a_directory", "It is a folder."],
  ENOTEMPTY: ["directory_not_empty", "The folder is not empty."],
  EROFS: ["read_only_filesystem", "The file system is read-only."],
  ENOSPC: ["storage_full", "The disk is full."],
  EPIPE: ["broken_pipe", "The reader has closed the pipe."],
  ELOOP: ["filesystem_loop", "The links form a loop."],
  ENAMETOOLONG: ["invalid_filename", "The name is too long."],
  EXDEV: ["crosses_devices", "The two paths are on different file systems."],
};

/** An error with the code `nu::shell::io::<name>`. */
export function ioError(name: string, message: string, label: string, help?: string): NuError {
  return new NuError(`nu::shell::io::${name}`, message, { label, help });
}

/** The error for what the portable platform cannot do. `what` begins a sentence, as in "Setting a limit". */
export function needsLibc(what: string): NuError {
  const help = "`nuts --doctor` tells which platform is in use, and why.";
  return ioError(
    "unsupported",
    `${what} needs the C library of a Unix system.`,
    "the portable platform lacks this",
    help,
  );
}

/** Whether Deno's own permissions have refused a call. In a sandbox they stand behind the guard, as a second layer. */
export function isNotCapable(thrown: unknown): boolean {
  return thrown instanceof Error && thrown.name === "NotCapable";
}

/** Whether a platform's call has failed because nothing is at the path. */
export function isMissing(thrown: unknown): boolean {
  const { code, name } = thrown as { code?: string; name?: string };
  return code === "ENOENT" || code === "ENOTDIR" || name === "NotFound";
}

/** The Nu error for what the operating system refused. */
export function fromSystemError(thrown: unknown, path: string): unknown {
  if (!(thrown instanceof Error) || thrown instanceof RangeError) return thrown;
  if (isNotCapable(thrown)) {
    return new NuError("nuts::sandbox::denied", `The sandbox denies access to ${path}.`, { label: thrown.message });
  }
  if (thrown.name === "Interrupted") return interrupted();
  // Deno reports a name that Windows forbids as a missing file.
  if (IS_WINDOWS && thrown.message.includes("(os error 123)")) {
    return ioError(
      "invalid_filename",
      "Windows does not allow this name.",
      path,
      'A name cannot hold < > : " | ? * or a control code.',
    );
  }
  const [name, message] = KINDS[(thrown as { code?: string }).code ?? ""] ??
    ["other_error", `${thrown.message.replace(/\.? \(os error.*/s, "")}.`];
  return ioError(name, message, path);
}

/** Runs a system call that concerns `path`. */
export function attempt<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (thrown) {
    throw fromSystemError(thrown, path);
  }
}

/** Undefined where the sandbox refuses, for what the script did not ask for by name. */
export function unlessDenied<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (thrown) {
    if (thrown instanceof NuError && thrown.code === "nuts::sandbox::denied") return undefined;
    throw thrown;
  }
}

/** Whether it is the system's refusal, or with `name` that one kind. The sandbox's denial is not one. */
export function isIoError(thrown: unknown, name: string = ""): thrown is NuError {
  return thrown instanceof NuError && thrown.code.startsWith(`nu::shell::io::${name}`);
}

/** Undefined where the system refuses, as for a folder that cannot be read. The sandbox's denial is still thrown. */
export function orNothing<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (thrown) {
    if (isIoError(thrown)) return undefined;
    throw thrown;
  }
}

/** Undefined for any error but Ctrl-C, for what is only a convenience, as completion is. */
export function unlessFailed<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (thrown) {
    if (!(thrown instanceof NuError) || thrown.code === "nu::shell::interrupted") throw thrown;
  }
}

/** Running somewhere else instead would have the script's relative paths change other files. */
export function unusableFolder(): NuError {
  return new NuError("nu::shell::io::directory_not_found", "The working folder cannot be used.", {
    help: "It has been removed, or its name is not UTF-8, which the sandbox and the portable host cannot work with.",
  });
}
