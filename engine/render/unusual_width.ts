// The width of a character that `width.ts` does not know by its range. Unicode's tables load only for such characters.
import { eastAsianWidth } from "get-east-asian-width";

/** Signs such as Arabic's number sign count as format characters, but are drawn. */
const DRAWN_FORMATS = [0x600, 0x601, 0x602, 0x603, 0x604, 0x605, 0x6dd, 0x890, 0x891, 0x8e2, 0x110bd, 0x110cd];

export function unusualWidth(code: number): number {
  return isInvisible(code) ? 0 : eastAsianWidth(code);
}

function isInvisible(code: number): boolean {
  // The symbols and emoji of prompts are spared the pattern below, which takes V8 milliseconds to make.
  if ((code >= 0x2100 && code < 0x2c00) || (code >= 0x1f000 && code < 0x20000)) return false;
  return !DRAWN_FORMATS.includes(code) &&
    /[\p{Default_Ignorable_Code_Point}\p{Cc}\p{Cf}\p{Me}\p{Mn}]/u.test(String.fromCodePoint(code));
}
