import {
  floatText,
  groupedDigits,
  lazy,
  NuError,
  plainFloatText,
  pollInterrupt,
  type Span,
  tryDecodeUtf8,
} from "../base/mod.ts";
import { CellPath } from "./cell_path.ts";
import { Closure } from "./closure.ts";
import { CustomValue } from "./custom.ts";
import { DateTime } from "./date_time.ts";
import { cantConvert } from "./errors.ts";
import { needsQuotes, quote } from "./literal_text.ts";
import { Range } from "./range.ts";
import { Rec } from "./record.ts";
import { Duration, type DurationUnit, Filesize, Glob } from "./scalars.ts";
import { durationText, type FilesizeStyle, filesizeText } from "./unit_text.ts";
import { isList, type Value } from "./value.ts";

const dateText = lazy("engine/values/date_text.ts");

/** The settings that decide how a value reads. `$env.config` provides them. */
export interface TextStyle {
  readonly filesize: FilesizeStyle;
  readonly datetime_format: { readonly normal: string | null; readonly table: string | null };
  readonly duration_max_unit: DurationUnit;
}

/** A value in full, as string interpolation shows it. `separator` goes between items and fields. */
export function toText(value: Value, style: TextStyle, separator: string = ", "): string {
  if (typeof value === "string") return value;
  pollInterrupt();
  if (typeof value === "number") return floatText(value);
  if (typeof value !== "object") return String(value);
  if (value === null) return "";
  if (isList(value)) return `[${value.map((item) => toText(item, style)).join(separator)}]`;
  if (value instanceof Rec) {
    return `{${value.entries().map(([key, field]) => `${key}: ${toText(field, style)}`).join(separator)}}`;
  }
  if (value instanceof Filesize) return groupedDigits(filesizeText(value.bytes, style.filesize));
  if (value instanceof Duration) return durationText(value.ns, style.duration_max_unit);
  if (value instanceof DateTime) return longDateText(value, style.datetime_format.normal);
  if (value instanceof Glob) return value.pattern;
  if (value instanceof Range) return rangeText(value);
  if (value instanceof CellPath) return cellPathText(value);
  if (value instanceof Closure) return `closure_${value.block}`;
  if (value instanceof CustomValue) return toText(value.toBase(), style, separator);
  if (value instanceof NuError) throw value;
  return `[${value.join(", ")}]`;
}

/** A value on one line of a table: collections are only counted. */
export function toShortText(value: Value, style: TextStyle): string {
  if (isList(value)) {
    const isTable = value.length > 0 && value.every((row) => row instanceof Rec);
    return isTable ? `[table ${counted(value.length, "row")}]` : `[list ${counted(value.length, "item")}]`;
  }
  if (value instanceof Rec) return `{record ${counted(value.size, "field")}}`;
  if (!(value instanceof DateTime)) return toText(value, style);
  const pattern = style.datetime_format.table;
  return pattern === null ? dateText().humanize(value) : dateText().formatDate(value, pattern);
}

/** The text of a scalar where a string is called for, as in a program's argument; other values are an error. */
export function coerceText(value: Value, span?: Span): string {
  if (typeof value === "number") return plainFloatText(value);
  if (typeof value !== "object") return String(value);
  if (value instanceof Glob) return value.pattern;
  if (value instanceof DateTime) {
    const millisecond = String(Math.floor(value.civil().nanosecond / 1e6)).padStart(3, "0");
    return value.toRfc3339().replace(/(\.\d+)?(?=[+-]\d\d:\d\d$)/, `.${millisecond}`).replace("+00:00", "Z");
  }
  if (value instanceof NuError) throw value;
  const text = value instanceof Uint8Array ? tryDecodeUtf8(value) : undefined;
  if (text === undefined) throw cantConvert(value, "string", span);
  return text;
}

/** `1 row`, `2 rows` */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function rangeText({ start, step, end, inclusive }: Range): string {
  const bound = (value: bigint | number): string => typeof value === "number" ? floatText(value) : String(value);
  const next = typeof start === "bigint" ? start + (step as bigint) : start + (step as number);
  const middle = Number(step) === 1 ? "" : `${bound(next)}..`;
  return `${bound(start)}..${middle}${end === undefined ? "" : `${inclusive ? "" : "<"}${bound(end)}`}`;
}

export function cellPathText({ members }: CellPath): string {
  const steps = members.map(({ key, optional, anyCase }) => {
    const name = typeof key === "string" && needsQuotes(key) ? quote(key) : key;
    return `${name}${anyCase ? "!" : ""}${optional ? "?" : ""}`;
  });
  return `$.${steps.join(".")}`;
}

function longDateText(date: DateTime, pattern: string | null): string {
  if (pattern !== null) return dateText().formatDate(date, pattern);
  const { year } = date.civil();
  return `${year >= 0 && year <= 9999 ? date.toRfc2822() : date.toRfc3339()} (${dateText().humanize(date)})`;
}

/** Whether `coerceText` takes values of this type. */
export function readsAsText(value: Value): boolean {
  return typeof value !== "object" || value instanceof Glob || value instanceof DateTime || value instanceof Uint8Array;
}
