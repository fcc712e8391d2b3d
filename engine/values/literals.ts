// Readers for Nu's scalar literals. Each gives undefined for text that is not of its kind.
import { DateTime } from "./date_time.ts";
import { overflow } from "./errors.ts";
import { Duration, DURATION_UNITS, type DurationUnit, Filesize, FILESIZE_UNITS } from "./scalars.ts";
import { fitsInt } from "./value.ts";

const BASED_INT = /^0(x[\da-fA-F]+|o[0-7]+|b[01]+)$/;
const FLOAT = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const SPECIAL_FLOAT = /^([+-]?)(?:(inf|infinity)|nan)$/i;
const QUANTITY = /^(-?[\d.][\d_.]*(?:[eE][+-]?\d+)?)([a-zA-Zµμ]+)$/;
const DATE = /^(\d{4})-(\d\d)-(\d\d)(?:[Tt ](\d\d):(\d\d):(\d\d)(?:\.(\d+))?(?:[Zz]|([+-])(\d\d):([0-5]\d))?)?$/;

export function readInt(text: string): bigint | undefined {
  const digits = text.replaceAll("_", "");
  if (/^[+-]?\d+$/.test(digits)) {
    const value = BigInt(digits);
    return fitsInt(value) ? value : undefined;
  }
  return BASED_INT.test(digits) && BigInt(digits) < 2n ** 64n ? BigInt.asIntN(64, BigInt(digits)) : undefined;
}

export function readFloat(text: string): number | undefined {
  const digits = text.replaceAll("_", "");
  if (FLOAT.test(digits)) return Number(digits);
  const special = SPECIAL_FLOAT.exec(digits);
  if (!special) return undefined;
  return special[2] ? (special[1] === "-" ? -Infinity : Infinity) : NaN;
}

export function durationUnit(name: string): DurationUnit | undefined {
  if (name === "us" || name === "μs") return "µs";
  return Object.hasOwn(DURATION_UNITS, name) ? name as DurationUnit : undefined;
}

/** Throws an overflow error for a duration that is too long. */
export function readDuration(text: string): Duration | undefined {
  const [, amount, name] = QUANTITY.exec(text) ?? [];
  const unit = name === undefined ? undefined : durationUnit(name);
  const ns = unit && scaled(amount, DURATION_UNITS[unit]);
  return ns === undefined ? undefined : new Duration(ns);
}

/** Throws an overflow error for a size that is too large. */
export function readFilesize(text: string): Filesize | undefined {
  const [, amount, name] = QUANTITY.exec(text) ?? [];
  if (name === undefined) return undefined;
  const unit = Object.entries(FILESIZE_UNITS).find(([symbol]) => symbol.toLowerCase() === name.toLowerCase());
  const bytes = unit && scaled(amount, unit[1]);
  return bytes === undefined ? undefined : new Filesize(bytes);
}

function scaled(amountText: string, factor: bigint): bigint | undefined {
  const amount = readFloat(amountText);
  if (amount === undefined) return undefined;
  if (Number.isFinite(amount * Number(factor))) {
    const total = Number.isInteger(amount) ? BigInt(amount) * factor : BigInt(Math.trunc(amount * Number(factor)));
    if (fitsInt(total)) return total;
  }
  throw overflow("this amount is too large");
}

/** An RFC 3339 date, whose time and offset may be left out. */
export function readDateTime(text: string): DateTime | undefined {
  const match = DATE.exec(text);
  if (!match) return undefined;
  const [year, month, day, hour, minute, second] = match.slice(1, 7).map((digits) => Number(digits ?? 0));
  const nanosecond = Number((match[7] ?? "").slice(0, 9).padEnd(9, "0"));
  const offset = match[8] ? Number(match[9]) * 3600 + Number(match[10]) * 60 : 0;
  if (offset >= 86_400) return undefined;
  return DateTime.fromCivil(
    { year, month, day, hour, minute, second, nanosecond },
    match[8] === "-" ? 0 - offset : offset,
  );
}
