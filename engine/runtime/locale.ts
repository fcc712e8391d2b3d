// The user's language, from the POSIX variables. The first use of `Intl` takes 25 ms, so it is put off.
import { type DateLocale, POSIX_LOCALE, US_LOCALE } from "../values/mod.ts";
import type { Env } from "./env.ts";

const DEFAULT_TAG = "en-US";
const LAYOUT_PARTS: Readonly<Record<string, string>> = { year: "%Y", month: "%m", day: "%d" };

/** What `Intl` would give for `%x` in common locales. The default prompt shows it, and must not wait for `Intl`. */
export const DATE_LAYOUTS: Readonly<Record<string, string>> = {
  "%d/%m/%Y": "ca-ES el-GR en-AU en-DK en-GB en-HK en-IE en-IL en-IN en-NG en-NZ en-SG es-AR es-CO es-ES es-MX es-PE " +
    "es-US es-UY es-VE fr-BE fr-FR hi-IN id-ID it-IT ms-MY nl-BE pt-BR pt-PT th-TH vi-VN zh-HK",
  "%d.%m.%Y":
    "da-DK de-AT de-BE de-CH de-DE de-LU et-EE fi-FI fr-CH he-IL it-CH lv-LV nb-NO pl-PL ro-RO ru-RU tr-TR uk-UA",
  "%d-%m-%Y": "es-CL nl-NL",
  "%d. %m. %Y": "cs-CZ sk-SK sl-SI",
  "%Y-%m-%d": "en-CA fr-CA lt-LT sv-SE",
  "%Y/%m/%d": "en-ZA ja-JP zh-CN zh-TW",
  "%Y. %m. %d.": "hu-HU ko-KR",
};

const dateLocales = new Map<string, DateLocale>([[DEFAULT_TAG, US_LOCALE]]);
const separators = new Map<string, string>([[DEFAULT_TAG, ","]]);

function languageTag(env: Env, category: "LC_TIME" | "LC_NUMERIC"): string {
  const name = env.get("LC_ALL") || env.get(category) || env.get("LANG");
  const match = typeof name === "string" ? /^([a-z]{2,3})[_-]([A-Z]{2})\b/.exec(name) : null;
  return match ? `${match[1]}-${match[2]}` : DEFAULT_TAG;
}

/** What goes between the thousands of a number. */
export function groupSeparator(env: Env): string {
  const tag = languageTag(env, "LC_NUMERIC");
  if (!separators.has(tag)) {
    const parts = new Intl.NumberFormat([tag, DEFAULT_TAG]).formatToParts(1e6);
    separators.set(tag, parts.find(({ type }) => type === "group")?.value ?? ",");
  }
  return separators.get(tag)!;
}

/** `1,234.5` without its separators. Where they do not mark thousands, as in `1,5`, the text is left alone. */
export function ungrouped(text: string, env: Env): string {
  const separator = groupSeparator(env);
  const isGrouped = /^[+-]?\d{1,3}(\0\d\d\d?)*\0\d{3}(?!\d)[^\0]*$/.test(text.replaceAll(separator, "\0"));
  return isGrouped ? text.replaceAll(separator, "") : text;
}

export function dateLocale(env: Env): DateLocale {
  const tag = languageTag(env, "LC_TIME");
  if (!dateLocales.has(tag)) dateLocales.set(tag, learnDateLocale(tag));
  return dateLocales.get(tag)!;
}

function formatter(tag: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat([tag, DEFAULT_TAG], { ...options, timeZone: "UTC", calendar: "gregory" });
}

export function dateLayoutByIntl(tag: string): string {
  const parts = formatter(tag, { year: "numeric", month: "2-digit", day: "2-digit" }).formatToParts(0);
  return parts.map(({ type, value }) => LAYOUT_PARTS[type] ?? value).join("");
}

function learnDateLocale(tag: string): DateLocale {
  const known = new Map<string, string[]>();
  const names = (unit: "month" | "weekday", length: "long" | "short"): string[] => {
    if (!known.has(unit + length)) {
      // 2023 began on a Sunday.
      const days = unit === "month"
        ? Array.from({ length: 12 }, (_, index) => Date.UTC(2023, index))
        : Array.from({ length: 7 }, (_, index) => Date.UTC(2023, 0, index + 1));
      known.set(unit + length, days.map(formatter(tag, { [unit]: length }).format));
    }
    return known.get(unit + length)!;
  };
  const x = Object.keys(DATE_LAYOUTS).find((layout) => DATE_LAYOUTS[layout].includes(tag)) ?? dateLayoutByIntl(tag);
  return {
    get months() {
      return names("month", "long");
    },
    get shortMonths() {
      return names("month", "short");
    },
    get weekdays() {
      return names("weekday", "long");
    },
    get shortWeekdays() {
      return names("weekday", "short");
    },
    halves: POSIX_LOCALE.halves,
    layouts: { ...POSIX_LOCALE.layouts, c: "%a %d %b %Y %T %Z", x },
  };
}
