// Chooses the statements that analysis must read to settle a layout's doubts and suspects. Leaving out the others, and
// above all the modules that they would load, is what keeps the formatter quick.
import type { StatementFilter } from "../../analysis/mod.ts";
import type { Span } from "../../base/mod.ts";
import { childIndexAt, type RawPipeline } from "../../syntax/mod.ts";
import type { Layout } from "./layout.ts";

const DECLARES = /^(?:use|source|source-env|const|module|overlay|hide|plugin)$/;
const ALIAS_OR_USE = /\b(alias|use)[ \t]+["'`]?(.*)/g;
const BETWEEN_NAMES = /(?:\.nu\b|[\s"'`/\\[\],;(){}])+/;
/** A `use` that may bring in a name which it does not spell out: by `*`, or as the name of the folder that it is in. */
const IMPORTS_UNNAMED = /\*|mod\.nu|\.\/?["'`]?(?:\s|$)/;
const COMPUTED_PATH = /\b(?:use|source|source-env|module)[ \t]+\S*[$(]/;

/** Those that meet a doubt or a suspect, and those that can change what the names in a doubt mean. */
export function statementsThatMatter(layout: Layout): StatementFilter {
  const { tree: own, doubts, suspects, calledWords, needsImports } = layout;
  const places = outermost([...doubts.map(({ start }) => ({ start, end: start + 1 })), ...suspects]);
  const names = calledWords.size > 0 ? namesThatMatter(own.file.bytes, calledWords) : undefined;
  // Any import may supply the constant that a path is made from.
  const needsAllImports = needsImports && COMPUTED_PATH.test(own.file.bytes);
  return (tree, statement) => {
    const span = spanOf(statement);
    if (tree === own) {
      const place = places[childIndexAt(places, span.start)];
      if (place.start <= span.end && span.start < place.end) return true;
    }
    if (!names) return false;
    const { words } = statement[0];
    let next = 0;
    const take = (): string => next < words.length ? tree.bytes(words[next++]) : "";
    let keyword = take();
    if (keyword === "export") keyword = take();
    if (keyword === "def" || keyword === "extern" || keyword === "alias") {
      let name = take();
      while (name.startsWith("--")) name = take();
      return tree !== own || names.has(/[^"'`\s]+/.exec(name)?.[0] ?? "");
    }
    if (!needsImports || !DECLARES.test(keyword)) return false;
    return keyword !== "use" || tree !== own || needsAllImports || mayImport(tree.bytes(span), names);
  };
}

/** The called words, with the words of the aliases and the imports that they may come from. */
function namesThatMatter(source: string, calledWords: ReadonlySet<string>): Set<string> {
  const names = new Set(["main", "attr", ...calledWords]);
  // Either can only name what comes before it, so one pass from the end follows every chain of them.
  for (const [, keyword, rest] of [...source.matchAll(ALIAS_OR_USE)].reverse()) {
    const words = rest.split(BETWEEN_NAMES);
    if (keyword === "alias" && names.has(words[0])) { for (const word of words) names.add(word); }
    // `use tools build` needs an earlier `use tools.nu`. A list of names may go on below this line.
    const isByName = keyword === "use" && /^[\w-]+["'`]?\s/.test(rest);
    if (isByName && (mayImport(rest, names) || /\[[^\]]*$/.test(rest))) names.add(words[0]);
  }
  names.delete("");
  return names;
}

function mayImport(use: string, names: ReadonlySet<string>): boolean {
  return IMPORTS_UNNAMED.test(use) || use.split(BETWEEN_NAMES).some((word) => names.has(word));
}

function spanOf(statement: RawPipeline): Span {
  const { attributes, words } = statement[0];
  const last = statement[statement.length - 1];
  const { start } = (attributes[0] ?? words)[0];
  const ends = [
    attributes.at(-1)?.at(-1),
    last.words.at(-1),
    last.redirections.at(-1)?.span,
    last.redirections.at(-1)?.file,
  ];
  return { start, end: ends.reduce((end, span) => Math.max(end, span?.end ?? 0), start) };
}

/** The spans that lie in no other, in order. */
function outermost(spans: readonly Span[]): Span[] {
  const found: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (span.end > (found.at(-1)?.end ?? -1)) found.push(span);
  }
  return found;
}
