import { hasFolder, isRoot, joinPath, parentOf, withSlashes } from "../../base/mod.ts";
import type { Permission, Rules } from "../../host/mod.ts";
import { orMissing } from "../../host/real_path.ts";
import { DISK } from "../../platform/portable/mod.ts";
import { decodeUtf8 } from "../../values/mod.ts";
import { setupError } from "../denial.ts";
import { EVERYTHING, mapRules, PERMISSIONS } from "../grants.ts";
import { isSocketEntry, SOCKET_PREFIX } from "../hosts.ts";

/** Deno's other permissions, which a set may hold and which mean nothing to a script. */
const UNUSED_KEYS = ["ffi", "import"];

/** A named set from the `permissions` of the nearest deno.json or deno.jsonc, in `folder` or above it. */
export function readPermissionSet(name: string, folders: readonly string[]): Rules {
  const path = findConfig(folders);
  if (path === undefined) throw setupError(`--permission-set=${name} needs a deno.json, and none was found.`);
  const sets = fieldsOf(fieldsOf(parseConfig(path)).get("permissions"));
  if (!sets.has(name)) {
    const help = sets.size > 0 ? `Its sets are: ${[...sets.keys()].join(", ")}.` : undefined;
    throw setupError(`${path} has no permission set named '${name}'.`, help);
  }
  const set = fieldsOf(sets.get(name));
  const invalid = (key: string): unknown => setupError(`The set '${name}' in ${path} has an invalid '${key}'.`);
  const unknown = [...set.keys()].find((key) => !["all", ...PERMISSIONS, ...UNUSED_KEYS].includes(key));
  if (unknown !== undefined) throw invalid(unknown);

  const entries = (permission: Permission, value: unknown): string[] => {
    if (value === undefined || typeof value === "boolean") return value ? [EVERYTHING] : [];
    if (!Array.isArray(value) || !value.every((item) => typeof item === "string" && item)) throw invalid(permission);
    const fromFile = (item: string): string =>
      /^~(\/|$)/.test(withSlashes(item)) ? item : joinPath(parentOf(path), item);
    return value.map((item: string) => {
      if (permission === "net" && isSocketEntry(item) && !item.startsWith(`${SOCKET_PREFIX}@`)) {
        return SOCKET_PREFIX + fromFile(item.slice(SOCKET_PREFIX.length));
      }
      const isPath = permission === "read" || permission === "write" || (permission === "run" && hasFolder(item));
      return isPath ? fromFile(item) : item;
    });
  };
  return mapRules((permission) => {
    const value = set.get(permission);
    const parts = isObject(value) ? fieldsOf(value) : new Map([["allow", value]]);
    if ([...parts.keys()].some((key) => !["allow", "deny", "ignore"].includes(key))) throw invalid(permission);
    return {
      allow: entries(permission, parts.get("allow") ?? set.get("all") === true),
      deny: ["deny", "ignore"].flatMap((key) => entries(permission, parts.get(key))),
    };
  });
}

/** The nearest deno.json or deno.jsonc above the first of these folders that has one. */
export function findConfig(folders: readonly string[]): string | undefined {
  return folders.map(nearestConfig).find((found) => found !== undefined);
}

function nearestConfig(folder: string): string | undefined {
  const paths = ["deno.json", "deno.jsonc"].map((name) => joinPath(folder, name));
  const found = paths.find((path) => orMissing(() => DISK.stat(path, true))?.isFile);
  return found ?? (isRoot(folder) ? undefined : nearestConfig(parentOf(folder)));
}

/** JSON, with comments and trailing commas. */
export function parseConfig(path: string): unknown {
  const without = (text: string, noise: RegExp): string =>
    text.replace(new RegExp(String.raw`("(?:[^"\\]|\\.)*")|${noise.source}`, "g"), "$1");
  try {
    return JSON.parse(without(without(decodeUtf8(DISK.readFile(path)), /\/\/.*|\/\*[^]*?\*\//), /,(?=\s*[\]}])/));
  } catch (thrown) {
    throw setupError(`${path} cannot be read.`, (thrown as Error).message);
  }
}

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function fieldsOf(value: unknown): Map<string, unknown> {
  return new Map(isObject(value) ? Object.entries(value) : []);
}
