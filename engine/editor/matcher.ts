// Matches typed text against candidates, for completion and for pickers.

export type MatchAlgorithm = "prefix" | "substring" | "fuzzy";

export interface Match {
  /** Higher is better. Only fuzzy matches differ. */
  readonly score: number;
  /** The offsets of the characters that matched. */
  readonly offsets: readonly number[];
}

export type Matcher = (candidate: string) => Match | undefined;

const MATCH_POINTS = 16;
const WORD_START_BONUS = 8;
const RUN_BONUS = 4;
const GAP_PENALTY = 3;

export function matcherFor(typed: string, algorithm: MatchAlgorithm, isCaseSensitive: boolean): Matcher {
  const fold = (text: string): string => isCaseSensitive ? text : text.toLowerCase();
  const needle = fold(typed);
  if (algorithm === "fuzzy") return (candidate) => fuzzyMatch(needle, fold(candidate));
  return (candidate) => {
    const start = fold(candidate).indexOf(needle);
    if (start < 0 || (start > 0 && algorithm === "prefix")) return undefined;
    return { score: 0, offsets: Array.from(needle, (_, index) => start + index) };
  };
}

/** The best of the leftmost matches from each place where the needle could begin. */
function fuzzyMatch(needle: string, text: string): Match | undefined {
  if (needle === "") return { score: 0, offsets: [] };
  let best: Match | undefined;
  for (let start = text.indexOf(needle[0]); start >= 0; start = text.indexOf(needle[0], start + 1)) {
    const offsets = [start];
    for (let index = 1; index < needle.length; index++) {
      const found = text.indexOf(needle[index], offsets[index - 1] + 1);
      if (found < 0) return best;
      offsets.push(found);
    }
    const score = scoreOf(offsets, text);
    if (!best || score > best.score) best = { score, offsets };
  }
  return best;
}

function scoreOf(offsets: readonly number[], text: string): number {
  return offsets.reduce((score, offset, index) => {
    const startsWord = offset === 0 || " /-_.:".includes(text[offset - 1]);
    const gap = index === 0 ? 0 : offset - offsets[index - 1] - 1;
    const link = index === 0 ? 0 : gap === 0 ? RUN_BONUS : 1 - GAP_PENALTY - gap;
    return score + MATCH_POINTS + link + (startsWord ? WORD_START_BONUS * (offset === 0 ? 2 : 1) : 0);
  }, 0);
}
