// Nu code in the colours of `color_config`.
import { flatten, type FlatToken } from "../analysis/program/flatten.ts";
import type { Engine, Env } from "../runtime/mod.ts";
import { LONG_RUN, type SourceFile, textOfBytes } from "../syntax/mod.ts";
import { lazy, NuError, utf8Length } from "../values/mod.ts";
import { Palette } from "./palette.ts";
import { overlaid, paint } from "./style.ts";
import { pollInterrupt } from "../base/mod.ts";

const processes = lazy("engine/host/processes.ts");

const BRACKETED_SHAPES = /^shape_(?:list|table|record|block|closure|signature)$/;

/** Code as tokens, with spans that count bytes from its own start. */
export interface Tokenised {
  /** One character for each byte of the code. */
  readonly bytes: string;
  /** In order, and none overlaps another. */
  readonly tokens: readonly FlatToken[];
}

/** The tokens of code, as the top level would read it now. Nothing that the code defines is kept. */
export function tokenise(engine: Engine, text: string, isUnfinished: boolean = false): Tokenised {
  return engine.parseTentatively(
    text,
    ({ block, file }) => (
      { bytes: file.bytes, tokens: ownTokens(flatten(engine.program, block), file) }
    ),
    "source",
    { isUnfinished },
  );
}

/** Leaves out the tokens that an alias brought from elsewhere, and those that the parser only implied. */
function ownTokens(tokens: readonly FlatToken[], file: SourceFile): FlatToken[] {
  const own: FlatToken[] = [];
  for (const { span, shape } of tokens) {
    if (tokens.length > LONG_RUN) pollInterrupt();
    const [start, end] = [span.start - file.start, Math.min(span.end - file.start, file.bytes.length)];
    if (start >= (own.at(-1)?.span.end ?? 0) && start < end) own.push({ span: { start, end }, shape });
  }
  return own;
}

/** The text with its colours. The bracket at `cursor`, an offset into the text, is marked along with its partner. */
export function highlight(engine: Engine, env: Env, text: string, cursor: number = text.length): string {
  // With the cursor at the end, a bracket that is open has simply not been closed yet.
  return paintTokens(engine, env, tokenise(engine, text, cursor >= text.length), utf8Length(text.slice(0, cursor)));
}

/** `cursor` counts bytes. */
export function paintTokens(engine: Engine, env: Env, { bytes, tokens }: Tokenised, cursor: number): string {
  const palette = new Palette(env.config);
  const pair = bracketPair(bytes, tokens, Math.min(cursor, bytes.length - 1));
  let painted = "";
  let reached = 0;
  const extend = (end: number, style: string): void => {
    if (end > reached) painted += paint(textOfBytes(bytes.slice(reached, end)), style);
    reached = end;
  };
  for (const { span, shape } of tokens) {
    if (tokens.length > LONG_RUN) pollInterrupt();
    extend(span.start, "");
    const isFound = shape === "shape_external" && env.config.highlight_resolved_externals &&
      isProgram(engine, env, textOfBytes(bytes.slice(span.start, span.end)));
    const style = palette.style(isFound ? "shape_external_resolved" : shape);
    for (const bracket of pair.filter((at) => at >= span.start && at < span.end)) {
      extend(bracket, style);
      extend(bracket + 1, overlaid(style, palette.style("shape_matching_brackets")));
    }
    extend(span.end, style);
  }
  extend(bytes.length, "");
  return painted;
}

/** Only brackets that the parser took as such count, so those in strings and comments pair with nothing. */
function bracketPair(bytes: string, tokens: readonly FlatToken[], cursor: number): number[] {
  if (!/[()[\]{}]/.test(bytes[cursor] ?? "")) return [];
  const open: number[] = [];
  for (const { span } of tokens.filter(({ shape }) => BRACKETED_SHAPES.test(shape))) {
    for (let at = span.start; at < span.end; at++) {
      if ("([{".includes(bytes[at])) open.push(at);
      const opener = ")]}".includes(bytes[at]) ? open.pop() : undefined;
      if (opener !== undefined && (opener === cursor || at === cursor)) return [opener, at];
    }
  }
  return [];
}

function isProgram(engine: Engine, env: Env, name: string): boolean {
  try {
    return engine.host.use(processes().Processes).find(name, env) !== undefined;
  } catch (thrown) {
    if (thrown instanceof NuError) return false;
    throw thrown;
  }
}
