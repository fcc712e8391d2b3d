// Nu values on their way into SQLite, and back.
import type { Rows } from "./connection.ts";
import type { SqlValue } from "./driver.ts";
import { JsonReader, writeJson } from "../../lib/formats/json/mod.ts";
import {
  DateTime,
  decodeUtf8,
  distinctNames,
  Duration,
  Filesize,
  fitsInt,
  Glob,
  NuError,
  overflow,
  Range,
  rangeText,
  Rec,
  Shape,
  type Value,
} from "../../values/mod.ts";

export function toSql(value: Value): SqlValue {
  if (typeof value === "string" || typeof value === "number" || value === null) return value;
  if (typeof value === "bigint") {
    if (fitsInt(value)) return value;
    throw overflow(`SQLite cannot hold ${value}: store it as a string`);
  }
  if (typeof value === "boolean") return value ? 1n : 0n;
  if (value instanceof Uint8Array) return value;
  if (value instanceof Filesize) return value.bytes;
  if (value instanceof Duration) return value.ns;
  if (value instanceof DateTime) return value.toRfc3339().replace("T", " ");
  if (value instanceof Glob) return value.pattern;
  if (value instanceof NuError) throw value;
  return decodeUtf8(writeJson(value instanceof Range ? rangeText(value) : value).take());
}

/** Text in a column declared as JSON is parsed. */
export function tableOf({ columns, rows }: Rows): Rec[] {
  const names = columns.map(({ name }) => name);
  const shape = Shape.of(new Set(names).size === names.length ? names : distinctNames(names));
  const jsonSlots = columns.flatMap(({ type }, slot) => /^JSONB?$/i.test(type ?? "") ? [slot] : []);
  return rows.map((row: Value[]) => {
    for (const slot of jsonSlots) row[slot] = parsedIfJson(row[slot]);
    return new Rec(shape, row);
  });
}

function parsedIfJson(cell: Value): Value {
  if (typeof cell !== "string") return cell;
  try {
    return new JsonReader(cell).document();
  } catch (thrown) {
    // SQLite lets any text into any column, and one such cell must not hide the rest of the table.
    if (thrown instanceof NuError) return cell;
    throw thrown;
  }
}
