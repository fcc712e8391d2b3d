// Builds the error for a failed comparison in a test: it shows both values and, if they are large, where they differ.
import { structuredPatch } from "diff";
import { writeNuon } from "../lib/formats/nuon/mod.ts";
import {
  CellPath,
  collect,
  type Data,
  equals,
  isList,
  NuError,
  Rec,
  type TextStyle,
  toText,
  unsupportedInput,
  type Value,
} from "../values/mod.ts";

/** A value whose text is longer is cut short, and counts as large. */
const MOST_CHARACTERS = 60;
const MOST_DIFFERENCES = 20;
/** How much of two long strings is shown before the place where they part. */
const LEAD_CHARACTERS = 20;

/** Finding the fewest changes takes the square of their number in time, so past this many it is given up. */
const MOST_CHANGED_LINES = 2000;
const MOST_LINES_SHOWN = 60;
const LONGEST_LINE = 200;

type Path = readonly (string | number)[];

export function contrast(
  input: Data,
  fault: string,
  message: Value,
  withDifferences: boolean,
  config: TextStyle,
): Rec {
  const parts = collect(input);
  if (!isList(parts) || parts.length !== 4) throw unsupportedInput("expected two values and their metadata");
  const [left, right, ...places] = parts;
  const texts = [left, right].map((value) => oneLineText(value, config));
  const labels = ["left", "right"].map((side, index) => {
    const place = places[index];
    return Rec.of({ text: `${side}: ${cut(texts[index])}`, span: place instanceof Rec ? place.get("span")! : null });
  });
  const isLarge = texts.some((text) => text.length > MOST_CHARACTERS);
  const lines: string[] = [];
  for (const line of withDifferences && isLarge ? differences(left, right, [], config) : []) {
    if (lines.push(lines.length < MOST_DIFFERENCES ? line : "and more") > MOST_DIFFERENCES) break;
  }
  const msg = message === null ? fault : `${toText(message, config)}\n${fault}`;
  return Rec.of({ msg, labels, help: lines.length > 0 ? ["They differ at:", ...lines].join("\n") : null });
}

function* differences(
  left: Value | undefined,
  right: Value | undefined,
  path: Path,
  config: TextStyle,
): Generator<string> {
  if (left !== undefined && right !== undefined && equals(left, right)) return;
  if (left instanceof Rec && right instanceof Rec) {
    for (const key of new Set([...left.keys, ...right.keys])) {
      yield* differences(left.get(key), right.get(key), [...path, key], config);
    }
  } else if (isList(left) && isList(right)) {
    for (let index = 0; index < Math.max(left.length, right.length); index++) {
      yield* differences(left[index], right[index], [...path, index], config);
    }
  } else {
    const place = toText(CellPath.of(...path), config);
    const [one, other] = [left, right].map((value) => value === undefined ? "missing" : oneLineText(value, config));
    const isLong = Math.max(one.length, other.length) > MOST_CHARACTERS;
    yield isLong && typeof left === "string" && typeof right === "string"
      ? [`${place}${whereStringsPart(left, right)}`, ...differingLines(left, right)].join("\n")
      : `${place}: left is ${cut(one)}, right is ${cut(other)}`;
  }
}

function whereStringsPart(left: string, right: string): string {
  let shared = 0;
  while (shared < left.length && left[shared] === right[shared]) shared++;
  const lines = left.slice(0, shared).split("\n");
  const from = Math.max(0, shared - LEAD_CHARACTERS);
  const [one, other] = [left, right].map((text) =>
    (from > 0 ? "..." : "") + cut(textOfString(text.slice(from, from + 2 * MOST_CHARACTERS)))
  );
  return `, line ${lines.length}, column ${[...lines.at(-1)!].length + 1}: left is ${one}, right is ${other}`;
}

/** For text of several lines, those that differ and their neighbours, in the form of a patch from left to right. */
function differingLines(left: string, right: string): string[] {
  if (![left, right].some((text) => text.trimEnd().includes("\n"))) return [];
  const patch = structuredPatch("", "", left, right, "", "", { context: 2, maxEditLength: MOST_CHANGED_LINES });
  const lines = patch?.hunks.flatMap(({ oldStart, newStart, lines }) => [
    `@@ left line ${oldStart}, right line ${newStart} @@`,
    ...lines.map(shownLine),
  ]) ?? [];
  const more = lines.length > MOST_LINES_SHOWN ? [`and ${lines.length - MOST_LINES_SHOWN} more lines`] : [];
  return patch ? ["Lines only in left (-) and only in right (+):", ...lines.slice(0, MOST_LINES_SHOWN), ...more] : [];
}

/** A line of a patch. One that has a control character or ends in a space is quoted, so that this can be seen. */
function shownLine(line: string): string {
  const [sign, text] = [line[0], line.slice(1, 1 + LONGEST_LINE).toWellFormed()];
  if (sign === "\\") return "(no line break at the end)";
  const shown = /[\x00-\x1f]| $/.test(text) ? textOfString(text) : text;
  return `${sign === " " ? "|" : sign} ${shown}${line.length > 1 + LONGEST_LINE ? "..." : ""}`;
}

function textOfString(text: string): string {
  return JSON.stringify(text.toWellFormed());
}

/** On one line, and as NUON where the value has that form. */
function oneLineText(value: Value, config: TextStyle): string {
  if (typeof value === "string") return textOfString(value);
  try {
    return writeNuon(value).replaceAll("\n", "\\n");
  } catch (thrown) {
    if (!(thrown instanceof NuError)) throw thrown;
    return toText(value, config, ", ");
  }
}

function cut(text: string): string {
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS - 3).toWellFormed()}...` : text;
}
