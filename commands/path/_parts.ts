// The parts of a path, as it is written. Repeated slashes and `.` do not count, except for a `.` at the very start.
import type { Command } from "../../engine/runtime/mod.ts";
import { baseNameOf, isAbsolute, joinPath } from "../../engine/values/mod.ts";

export function pathIo(output: string, ofList: string = `list<${output}>`): Command["io"] {
  return [["string", output], ["list<string>", ofList]];
}

export function partsOf(path: string): string[] {
  const parts = path.split("/").filter((part, index) => part !== "" && (part !== "." || index === 0));
  return isAbsolute(path) ? ["/", ...parts] : parts;
}

/** Undefined for the root and for an empty path. */
export function folderOf(path: string): string | undefined {
  const whole = withoutTail(path);
  return whole === "" || whole === "/" ? undefined : withoutTail(whole.slice(0, whole.lastIndexOf("/") + 1));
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
  if (prefix.every((part, index) => part === parts[index])) return parts.slice(prefix.length).reduce(joinPath, "");
}

function withoutTail(path: string): string {
  let end = path.length;
  while (end > 1 && (path[end - 1] === "/" || (path[end - 1] === "." && path[end - 2] === "/"))) end--;
  return path.slice(0, end);
}
