import { absolutePath, expandGlob, type GlobOptions, hasWildcards, type Place } from "../../engine/host/expand_glob.ts";
import type { Call } from "../../engine/runtime/mod.ts";
import { Glob, type Span } from "../../engine/values/mod.ts";
import { blaming } from "../../engine/filesystem/mod.ts";

/** A file argument, and where it was written. */
export class PathArgument {
  readonly glob: Glob;
  /** What it spells, with any wildcards and a final slash left as they are. */
  readonly path: string;

  /** A string is never a pattern. `isNew` says that it names something to make. */
  constructor(private readonly call: Call, value: Glob | string, readonly span: Span, isNew: boolean = false) {
    const given = typeof value === "string" ? new Glob(value, true) : value;
    this.glob = isNew ? given : withoutColours(call, given);
    this.path = absolutePath(this.glob, placeOf(call));
  }

  get isPattern(): boolean {
    return hasWildcards(this.glob);
  }

  /** The paths that it matches. A plain path that is missing is an error. */
  matches(options?: GlobOptions): string[] {
    return this.blame(() => [...expandGlob(this.call.host.files, this.glob, placeOf(this.call), options).paths]);
  }

  /** Runs an action whose errors are to point at this argument. */
  blame<Result>(action: () => Result): Result {
    return blaming(this.span, action);
  }
}

export function pathArguments(
  call: Call,
  key: string,
  values: readonly (Glob | string)[],
  areNew?: boolean,
): PathArgument[] {
  return values.map((value, index) => new PathArgument(call, value, call.spanOf(key, index), areNew));
}

/** A name that `find` has highlighted still means its file, unless a file really has those codes in its name. */
export function withoutColours(call: Call, glob: Glob): Glob {
  if (!glob.pattern.includes("\x1b")) return glob;
  const plain = new Glob(glob.pattern.replace(/\x1b\[[\d;]*m/g, ""), glob.literal);
  const isRealName = call.host.files.tryStat(absolutePath(glob, placeOf(call)), false);
  return isRealName ? glob : plain;
}

export function placeOf(call: Call): Place {
  return { cwd: call.cwd, home: call.engine.home };
}

/** As `call.path`, but keeping a final slash, which says that only a folder will do. */
export function pathKeepingSlash(call: Call, text: string): string {
  return absolutePath(new Glob(text), placeOf(call));
}
