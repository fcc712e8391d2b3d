import { DURATION_UNITS, type DurationUnit } from "../../engine/values/mod.ts";

/** The field that holds each unit, where a duration is a record. */
export const DURATION_FIELDS: Readonly<Record<DurationUnit, string>> = {
  wk: "week",
  day: "day",
  hr: "hour",
  min: "minute",
  sec: "second",
  ms: "millisecond",
  µs: "microsecond",
  ns: "nanosecond",
};

export const DURATION_UNIT_NAMES: readonly string[] = [...Object.keys(DURATION_UNITS), "us"];
