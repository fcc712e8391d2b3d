// The parts of a path, as it is written. Repeated slashes and `.` do not count, except for a `.` at the very start.
import {
  baseNameOf,
  isRoot,
  isSamePath,
  isSeparator,
  joinPaths,
  namesOf,
  parentOf,
  rootOf,
  withSeparators,
} from "./paths.ts";

export function partsOf(path: string): string[] {
  const root = rootOf(path);
  const names = namesOf(path).filter((name, index) => name !== "." || (index === 0 && root === ""));
  return root === "" ? names : [withSeparators(root), ...names];
}

/** Undefined for the root and for an empty path. */
export function folderOf(path: string): string | undefined {
  const whole = withoutTail(path);
  return whole === "" || isRoot(whole) ? undefined : withoutTail(parentOf(whole));
}

/** Empty where the path does not end in a name. */
export function fileNameOf(path: string): string {
  const name = baseNameOf(withoutTail(path));
  return name === "." || name === ".." ? "" : name;
}

/** What follows `start` in the path; undefined where the path does not begin with it. */
export function remainderOf(path: string, start: string): string | undefined {
  const parts = partsOf(path);
  const prefix = partsOf(start);
  if (prefix.every((part, index) => isSamePath(part, parts[index] ?? ""))) {
    return joinPaths(parts.slice(prefix.length));
  }
}

function withoutTail(path: string): string {
  let end = path.length;
  const least = Math.max(rootOf(path).length, 1);
  while (end > least && (isSeparator(path[end - 1]) || (path[end - 1] === "." && isSeparator(path[end - 2])))) end--;
  return path.slice(0, end);
}
