// The patterns of `glob`, which go beyond those of `ls`: `{a,b}`, `<a:1,3>`, `(?i)` and the lazy `$`.
import { badPattern, characterClass, escapeForRegExp } from "./pattern.ts";

export interface RichPattern {
  /** Tests a relative path. */
  readonly expression: RegExp;
  /** The most levels that a match can have. */
  readonly depth: number;
}

interface Piece {
  readonly source: string;
  readonly slashes: number;
}

const SPECIAL = /[?*$:<>()[\]{},\\]/;
const MAX_NESTING = 64;

/** Splits off the leading folders that have no wildcard, with their slash. A path without any is all start. */
export function splitPlainStart(pattern: string): [start: string, rest: string] {
  const firstWild = pattern.search(/[?*$<([{\\]/);
  const cut = firstWild < 0 ? pattern.length : pattern.lastIndexOf("/", firstWild) + 1;
  return [pattern.slice(0, cut), pattern.slice(cut)];
}

/** `ignoresCase` holds until a `(?-i)` in the pattern. */
export function compileRichPattern(pattern: string, ignoresCase: boolean = false): RichPattern {
  const { source, slashes } = new PatternReader(pattern, ignoresCase).sequence("", 0);
  return { expression: new RegExp(`^${source}$`, "su"), depth: slashes + 1 };
}

class PatternReader {
  #offset = 0;

  constructor(private readonly pattern: string, private ignoresCase: boolean) {}

  /** Reads up to one of the `ends` characters, or to the end of the pattern if there are none. */
  sequence(ends: string, nesting: number): Piece {
    if (nesting > MAX_NESTING) throw badPattern(this.pattern, "it is nested too deeply");
    let source = "";
    let slashes = 0;
    while (this.#offset < this.pattern.length) {
      if (ends.includes(this.pattern[this.#offset])) return { source, slashes };
      const piece = this.#piece(nesting);
      source += piece.source;
      slashes += piece.slashes;
    }
    if (ends !== "") throw badPattern(this.pattern, `a \`${ends.at(-1)}\` is missing`);
    return { source, slashes };
  }

  #piece(nesting: number): Piece {
    const anyFolders = this.#take(/\/\*\*(?=$|[,}:>])|(?<=^|[/{,<)])\*\*(?:\/|(?=$|[,}:>]))/y)?.[0];
    if (anyFolders) {
      return {
        source: anyFolders === "/**" ? "(?:/.*)?" : anyFolders === "**/" ? "(?:.*/)?" : ".*",
        slashes: Infinity,
      };
    }
    if (this.#take(/\*\*/y)) throw badPattern(this.pattern, "`**` must be a whole part of the path");
    if (this.#take(/\{/y)) return this.#alternatives(nesting + 1);
    if (this.#take(/</y)) return this.#repetition(nesting + 1);
    if (this.#take(/\//y)) return { source: "/", slashes: 1 };
    return { source: this.#withinName(), slashes: 0 };
  }

  #withinName(): string {
    if (this.#take(/[*$]/y)) return "[^/]*";
    if (this.#take(/\?/y)) return "[^/]";
    const flag = this.#take(/\(\?(-?)i\)/y);
    if (flag) {
      this.ignoresCase = flag[1] === "";
      return "";
    }
    const set = this.#take(/\[(!?(?:\\.|[^\]\\])+)\]/suy);
    if (set) return `(?!/)${characterClass(set[1].replace(/\\(.)/gsu, "$1"))}`;
    const [written] = this.#take(/\\?./suy)!;
    const isEscape = written.length > 1 && written[0] === "\\";
    const character = isEscape ? written.slice(1) : written;
    if (isEscape ? !SPECIAL.test(character) : /[[\]{}<>()\\]/.test(character)) {
      throw badPattern(this.pattern, `\`${written}\` cannot stand here; a backslash makes a special character plain`);
    }
    return this.ignoresCase ? `(?i:${escapeForRegExp(character)})` : escapeForRegExp(character);
  }

  #alternatives(nesting: number): Piece {
    const options = [this.sequence(",}", nesting)];
    while (this.#take(/[,}]/y)![0] === ",") options.push(this.sequence(",}", nesting));
    const slashes = options.reduce((most, option) => Math.max(most, option.slashes), 0);
    return { source: `(?:${options.map((option) => option.source).join("|")})`, slashes };
  }

  /** `<a>` is any number of `a`, `<a:>` one or more, `<a:2>` two, `<a:2,>` two or more, and `<a:2,5>` two to five. */
  #repetition(nesting: number): Piece {
    const body = this.sequence(":>", nesting);
    const bounds = this.#take(/(:(?:(\d{1,5})(?:,(\d{0,5}))?)?)?>/y);
    const [, colon, low, high = low] = bounds ?? [];
    const least = Number(low ?? (colon ? 1 : 0));
    const most = high ? Number(high) : Infinity;
    if (!bounds || most < least) throw badPattern(this.pattern, "the bounds of a repetition are written `<a:1,3>`");
    return { source: `(?:${body.source}){${least},${high || ""}}`, slashes: body.slashes && body.slashes * most };
  }

  #take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.#offset;
    const match = token.exec(this.pattern);
    if (match) this.#offset = token.lastIndex;
    return match;
  }
}
