// The TypeScript type of each argument, worked out from its declared shape.
import type { CellPath, Closure, DateTime, Duration, Filesize, Glob, Range, Rec, Value } from "../values/mod.ts";

export type ParameterDeclarations = Readonly<Record<string, readonly [shape: string, description: string]>>;

export type FlagDeclarations = Readonly<Record<string, readonly [shape: string, description: string, short?: string]>>;

interface SimpleShapes {
  binary: Uint8Array;
  bool: boolean;
  "cell-path": CellPath;
  condition: Closure;
  datetime: DateTime;
  directory: string;
  duration: Duration;
  filesize: Filesize;
  float: number;
  glob: Glob;
  int: bigint;
  nothing: null;
  number: bigint | number;
  path: string;
  range: Range;
  record: Rec;
  string: string;
  table: readonly Rec[];
}

type Options<Text extends string> = Text extends `closure(${string}), ${infer Others}` ? Closure | Options<Others>
  : Text extends `closure${string}` ? Closure
  : Text extends `${infer First}, ${infer Others}` ? ValueOf<First> | Options<Others>
  : ValueOf<Text>;

type ValueOf<Shape extends string> = Shape extends keyof SimpleShapes ? SimpleShapes[Shape]
  : Shape extends `oneof<${infer Inner}>` ? Options<Inner>
  : Shape extends `list<${infer Item}>` ? readonly ValueOf<Item>[]
  : Shape extends `closure${string}` ? Closure
  : Shape extends `record<${string}` ? Rec
  : Shape extends `table<${string}` ? readonly Rec[]
  : Value;

type Declared<Entry> = Entry extends readonly [infer Shape extends string, ...unknown[]] ? ValueOf<Shape> : never;

type CamelCase<Name> = Name extends `${infer Head}${"-"}${infer Tail}` ? `${Head}${Capitalize<CamelCase<Tail>>}` : Name;

/** @internal Its parts are no part of the public API. */
export type ArgumentsOf<Required, Optional, Rest, Flags> =
  & { readonly [Name in keyof Required as CamelCase<Name>]: Declared<Required[Name]> }
  & { readonly [Name in keyof Optional as CamelCase<Name>]: Declared<Optional[Name]> | undefined }
  & { readonly [Name in keyof Rest as CamelCase<Name>]: readonly Declared<Rest[Name]>[] }
  & {
    readonly [Name in keyof Flags as CamelCase<Name>]: Flags[Name] extends readonly ["switch", ...unknown[]] ? boolean
      : Declared<Flags[Name]> | undefined;
  };

/** The key under which a parameter's value reaches `run`. */
export function argumentKey(name: string): string {
  return name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}
