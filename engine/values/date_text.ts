import { type DateLocale, patternItems, type Specifier, US_LOCALE } from "./date_pattern.ts";
import { type DateTime, daysFromCivil, offsetText } from "./date_time.ts";
import { typeMismatch } from "./errors.ts";

type Civil = ReturnType<DateTime["civil"]>;
type Writer = (time: Civil, date: DateTime, locale: DateLocale) => string;

const MINUTE = 60;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

/** Each unit, its seconds, and the distances past which it reads as one and as several. */
const ROUGH_UNITS: readonly (readonly [unit: string, seconds: number, one: number, several: number])[] = [
  ["year", 365 * DAY, 345 * DAY, 547 * DAY],
  ["month", 30 * DAY, 29 * DAY, 45 * DAY],
  ["week", 7 * DAY, 6.5 * DAY, 10.5 * DAY],
  ["day", DAY, 22 * HOUR, 36 * HOUR],
  ["hour", HOUR, 45 * MINUTE, 90 * MINUTE],
  ["minute", MINUTE, 45, 90],
  ["second", 1, 10, 10],
];

/** The rough distance from now: `3 days ago`, `in an hour`. */
export function humanize(date: DateTime): string {
  const ahead = Math.round((Number(date.ns / 1_000_000n) - Date.now()) / 1000);
  const distance = Math.abs(ahead);
  for (const [unit, seconds, one, several] of ROUGH_UNITS) {
    if (distance <= one) continue;
    const amount = distance > several
      ? `${Math.max(2, Math.floor(distance / seconds))} ${unit}s`
      : `${unit === "hour" ? "an" : "a"} ${unit}`;
    return ahead > 0 ? `in ${amount}` : `${amount} ago`;
  }
  return "now";
}

const NUMBERS: Readonly<Record<string, (time: Civil, date: DateTime) => number>> = {
  Y: (time) => time.year,
  C: (time) => Math.floor(time.year / 100),
  y: (time) => yearOfCentury(time.year),
  G: (time) => isoWeek(time).year,
  g: (time) => yearOfCentury(isoWeek(time).year),
  V: (time) => isoWeek(time).week,
  q: (time) => Math.ceil(time.month / 3),
  m: (time) => time.month,
  d: (time) => time.day,
  e: (time) => time.day,
  w: (time) => time.weekday,
  u: (time) => time.weekday || 7,
  U: (time) => Math.floor((dayOfYear(time) + 6 - time.weekday) / 7),
  W: (time) => Math.floor((dayOfYear(time) + 7 - (time.weekday || 7)) / 7),
  j: dayOfYear,
  H: (time) => time.hour,
  k: (time) => time.hour,
  I: (time) => time.hour % 12 || 12,
  l: (time) => time.hour % 12 || 12,
  M: (time) => time.minute,
  S: (time) => time.second,
  f: (time) => time.nanosecond,
  s: (time, date) => Number((date.ns - BigInt(time.nanosecond)) / 1_000_000_000n),
};

const WORDS: Readonly<Record<string, Writer>> = {
  a: (time, _, locale) => locale.shortWeekdays[time.weekday],
  A: (time, _, locale) => locale.weekdays[time.weekday],
  b: (time, _, locale) => locale.shortMonths[time.month - 1],
  h: (time, _, locale) => locale.shortMonths[time.month - 1],
  B: (time, _, locale) => locale.months[time.month - 1],
  p: (time, _, locale) => locale.halves[time.hour < 12 ? 0 : 1],
  P: (time, _, locale) => locale.halves[time.hour < 12 ? 0 : 1].toLowerCase(),
  ".f": (time) => time.nanosecond ? `.${fraction(time, 9).replace(/(000)+$/, "")}` : "",
  ".3f": (time) => `.${fraction(time, 3)}`,
  ".6f": (time) => `.${fraction(time, 6)}`,
  ".9f": (time) => `.${fraction(time, 9)}`,
  "3f": (time) => fraction(time, 3),
  "6f": (time) => fraction(time, 6),
  "9f": (time) => fraction(time, 9),
  z: (_, date) => offsetText(date.offset, ""),
  ":z": (_, date) => offsetText(date.offset, ":"),
  "::z": (_, date) => offsetWithSeconds(date.offset),
  ":::z": (_, date) => offsetWithSeconds(date.offset).slice(0, 3),
  Z: (_, date) => offsetWithSeconds(date.offset).replace(/:00$/, ""),
  "+": (_, date) => date.toRfc3339(),
};

function fraction(time: Civil, digits: number): string {
  return String(time.nanosecond).padStart(9, "0").slice(0, digits);
}

function offsetWithSeconds(offset: number): string {
  const seconds = offset % 60;
  return `${offsetText(offset - seconds, ":")}:${String(Math.abs(seconds)).padStart(2, "0")}`;
}

function yearOfCentury(year: number): number {
  return (year % 100 + 100) % 100;
}

function dayOfYear({ year, month, day }: Civil): number {
  return daysFromCivil(year, month, day) - daysFromCivil(year, 1, 0);
}

/** An ISO week belongs to the year of its Thursday. */
function isoWeek(time: Civil): { year: number; week: number } {
  const thursday = daysFromCivil(time.year, time.month, time.day) + 4 - (time.weekday || 7);
  const year = new Date(thursday * DAY * 1000).getUTCFullYear();
  return { year, week: Math.floor((thursday - daysFromCivil(year, 1, 1)) / 7) + 1 };
}

function writerOf({ code, width, padding }: Specifier): Writer {
  if (code in WORDS) return WORDS[code];
  if (!(code in NUMBERS)) throw typeMismatch(`'%${code}' only reads dates; it cannot write them`);
  const numberOf = NUMBERS[code];
  const isYear = width === 4;
  return (time, date) => {
    const number = numberOf(time, date);
    if (number >= 0 && !(isYear && number > 9999)) return String(number).padStart(width, padding);
    const sign = number < 0 ? "-" : "+";
    const digits = String(Math.abs(number));
    return padding === "0" ? sign + digits.padStart(width, "0") : (sign + digits).padStart(width + 1, padding);
  };
}

let recent: { pattern: string; locale: DateLocale; parts: readonly (string | Writer)[] } | undefined;

/** The date in a strftime pattern. Throws a type mismatch for a specifier that does not exist. */
export function formatDate(date: DateTime, pattern: string, locale: DateLocale = US_LOCALE): string {
  if (recent?.pattern !== pattern || recent.locale !== locale) {
    const parts = patternItems(pattern, locale).map((item) => typeof item === "string" ? item : writerOf(item));
    recent = { pattern, locale, parts };
  }
  const time = date.civil();
  let text = "";
  for (const part of recent.parts) text += typeof part === "string" ? part : part(time, date, locale);
  return text;
}
