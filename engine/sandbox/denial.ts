import { abbreviateHome, hasFolder, isAbsolute, isRoot, NuError, type Span, withSlashes } from "../base/mod.ts";
import { DENIED, type Grants, type Permission } from "../host/mod.ts";
import { denialsOf, EVERYTHING, isWithin, PERMISSIONS, SYS_NAMES } from "./grants.ts";
import { SOCKET_PREFIX } from "./hosts.ts";

export const ACTIONS: Readonly<Record<Permission, string>> = {
  read: "reading",
  write: "writing",
  net: "connecting to",
  run: "running",
  env: "the variable",
  sys: "asking the system for",
};

export function flagText(kind: "allow" | "deny", permission: Permission, entry: string): string {
  return `--${kind}-${permission}${entry === EVERYTHING ? "" : `=${entry.replaceAll(",", ",,")}`}`;
}

/** Where a sandbox starts, and whose home `~` is. */
export interface Place {
  readonly cwd: string;
  readonly home: string;
}

/** An entry as a user would write it: a path starts from the working folder or from `~`, where it lies in one. */
export function shortEntry(permission: Permission, entry: string, { cwd, home }: Place): string {
  const prefix = permission === "net" && entry.startsWith(SOCKET_PREFIX) ? SOCKET_PREFIX : "";
  const path = entry.slice(prefix.length);
  if (!isAbsolute(path)) return entry;
  if (isRoot(cwd) || !isWithin(path, cwd)) return prefix + abbreviateHome(path, home);
  const relative = path.slice(cwd.length + 1) || ".";
  // Without the dot it would be a name to look up, a home folder or an abstract socket.
  const isAmbiguous = /^[~@]/.test(relative) || (permission === "run" && !hasFolder(relative));
  return prefix + (isAmbiguous ? `./${relative}` : relative);
}

/** A text that a script has chosen, with whatever could steer a terminal or reorder a line spelled out. */
export function printable(text: string): string {
  return text.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (char) => `\\u{${char.codePointAt(0)!.toString(16)}}`);
}

/** The flags that grant these entries, as they would be typed. */
export function commandLineFlags(entries: Readonly<Record<Permission, readonly string[]>>, place: Place): string {
  const flags = PERMISSIONS.filter((permission) => entries[permission].length > 0).map((permission) => {
    if (entries[permission].includes(EVERYTHING)) return `--allow-${permission}`;
    const list = entries[permission].map((entry) => shortEntry(permission, entry, place).replaceAll(",", ",,"));
    const flag = printable(`--allow-${permission}=${list.join(",")}`);
    return /^[\w=,.:/~@+-]+$/.test(withSlashes(flag)) ? flag : `'${flag.replaceAll("'", `'\\''`)}'`;
  });
  return flags.join(" ") || "--sandbox";
}

function flagFor(permission: Permission, name: string): string {
  return flagText("allow", permission, permission === "sys" && !SYS_NAMES.includes(name) ? EVERYTHING : name);
}

/** The flag that is missing, or else the denial that is in the way. */
export function remedyFor(grants: Grants, permission: Permission, resource: string, name: string = resource): string {
  const denials = denialsOf(grants, permission, resource).map((entry) => flagText("deny", permission, entry));
  return denials.length > 0 ? `refused by ${denials.join(" ")}` : `needs ${flagFor(permission, name)}`;
}

/** The error for an access that the grants lack. `name` is what a flag should call the resource. */
export function denial(
  grants: Grants,
  permission: Permission,
  resource: string,
  name = resource,
  span?: Span,
): NuError {
  const remedy = remedyFor(grants, permission, resource, name);
  const isDenied = denialsOf(grants, permission, resource).length > 0;
  const help = isDenied ? `To allow it, pass ${flagFor(permission, name)} in place of the denial.` : undefined;
  const message = `The sandbox denies ${ACTIONS[permission]} ${name || "everything"}: ${remedy}`;
  return new NuError(DENIED, message, { label: remedy, span, help });
}

/** The error for what no grant allows. */
export function refusal(message: string, label: string, help?: string): NuError {
  return new NuError(DENIED, message, { label, help });
}

/** The error for a sandbox that cannot be set up as it was asked for. */
export function setupError(message: string, help?: string): NuError {
  return new NuError("nuts::sandbox::invalid", message, { label: "", help });
}

export function cannotConfine(reason: string): NuError {
  return refusal(
    `The sandbox cannot confine programs here: ${reason}.`,
    "needs --trust-programs",
    "With --trust-programs it runs unconfined, and can do all that you can.",
  );
}
