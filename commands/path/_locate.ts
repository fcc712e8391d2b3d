import type { Call } from "../../engine/runtime/mod.ts";
import { decodeUtf8, expandManyDots, expandTilde, joinPath, normalizePath, NuError } from "../../engine/values/mod.ts";

/** Expands `~` and `~user`, and parts of three or more dots. */
export function expandShorthand(path: string, call: Call): string {
  const user = /^~([^/]+)/.exec(path)?.[1];
  if (user !== undefined) return homeOf(user, call) + expandManyDots(path.slice(user.length + 1));
  return expandManyDots(expandTilde(path, call.engine.home));
}

/** An absolute path, with no link followed. A last slash stays, since it asks for a folder. */
export function absolutePath(path: string, call: Call): string {
  const absolute = normalizePath(joinPath(call.cwd, expandShorthand(path, call)));
  return path === "" || /(?:^|\/)(?!\.+\/|~\/)[^/]+\/+$/.test(path) ? joinPath(absolute, "") : absolute;
}

/** Undefined where the system refuses. A denial by the sandbox is still an error. */
export function unlessRefused<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (thrown) {
    if (thrown instanceof NuError && thrown.code.startsWith("nu::shell::io::")) return undefined;
    throw thrown;
  }
}

function homeOf(user: string, { host }: Call): string {
  const accounts = host.guard.isSandboxed ? undefined : unlessRefused(() => host.files.readBytes("/etc/passwd"));
  const account = accounts && decodeUtf8(accounts).split("\n").find((line) => line.startsWith(`${user}:`));
  return account?.split(":")[5] ?? `/home/${user}`;
}
