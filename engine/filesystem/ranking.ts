// Orders the paths of the file index by how well they match a query.
import fuzzysort from "fuzzysort";
import { baseNameOf } from "../values/mod.ts";

export interface Ranked {
  readonly path: string;
  /** How well the whole path matches, up to 100. */
  readonly base: number;
  /** Up to 25 more, where the last part matches by itself. */
  readonly nameBonus: number;
}

/** The paths that hold the query's letters in order, best first. An empty query keeps them all. */
export function rank(paths: readonly string[], query: string = ""): Ranked[] {
  if (query.trim() === "") return paths.map((path) => ({ path, base: 0, nameBonus: 0 }));
  return paths.flatMap((path) => {
    const match = fuzzysort.single(query, path);
    if (!match) return [];
    const inName = fuzzysort.single(query, baseNameOf(path.replace(/\/$/, "")));
    return [{ path, base: Math.round(match.score * 100), nameBonus: Math.round((inName?.score ?? 0) * 25) }];
  }).sort((left, right) => scoreOf(right) - scoreOf(left));
}

export function scoreOf({ base, nameBonus }: Ranked): number {
  return base + nameBonus;
}
