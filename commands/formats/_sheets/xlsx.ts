import type { Value } from "../../../engine/values/mod.ts";
import { isoDate, serialDate, serialDuration } from "./dates.ts";
import { cellNumber, Expansion, type ReadWorkbook, Sheet } from "./sheet.ts";
import { type Tag, tagsOf } from "./tags.ts";
import { Zip } from "./zip.ts";

type NumberKind = "number" | "date" | "duration";

interface Book {
  readonly strings: readonly string[];
  /** By a cell's style. */
  readonly kinds: readonly NumberKind[];
  readonly from1904: boolean;
}

const BUILT_IN_DATE = /^(?:1[4-9]|2[0-27-9]|3[0-6]|4[57]|5[0-8])$/;
const BUILT_IN_DURATION = "46";

export const readXlsx: ReadWorkbook = (bytes, isWanted) => {
  const zip = new Zip(bytes, "Excel workbook");
  const workbook = [...tagsOf(zip.required("xl/workbook.xml"))];
  const targets = new Map<string | undefined, string>();
  for (const tag of tagsOf(zip.required("xl/_rels/workbook.xml.rels"))) {
    const target = tag.attribute("Target");
    if (target) targets.set(tag.attribute("Id"), target.startsWith("/") ? target.slice(1) : `xl/${target}`);
  }
  const book = {
    strings: sharedStrings(zip.text("xl/sharedStrings.xml") ?? ""),
    kinds: numberKinds(zip.text("xl/styles.xml") ?? ""),
    from1904: workbook.some((tag) => tag.name === "workbookPr" && /^(1|true)$/.test(tag.attribute("date1904") ?? "")),
  };
  const sheets = new Map<string, Sheet>();
  const expansion = new Expansion();
  for (const tag of workbook) {
    const name = tag.name === "sheet" ? tag.attribute("name") : undefined;
    if (name === undefined || !isWanted(name)) continue;
    const xml = zip.required(targets.get(tag.attribute("id")) ?? `sheet '${name}'`);
    sheets.set(name, readSheet(xml, book, new Sheet(expansion)));
  }
  return sheets;
};

/** Gathers the runs of a string, without the reading aids of East Asian text. */
class Runs {
  #text: string | undefined;
  #isAid = false;

  add(tag: Tag): void {
    if (tag.name === "rPh" || tag.name === "/rPh") this.#isAid = tag.name === "rPh";
    else if (tag.name === "v" || tag.name === "t" && !this.#isAid) this.#text = (this.#text ?? "") + tag.text;
  }

  take(): string | undefined {
    const text = this.#text;
    this.#text = undefined;
    return text?.includes("_x")
      ? text.replace(/_x([\da-f]{4})_/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16))).toWellFormed()
      : text;
  }
}

function sharedStrings(xml: string): string[] {
  const strings: string[] = [];
  const runs = new Runs();
  for (const tag of tagsOf(xml)) {
    if (tag.name === "/si") strings.push(runs.take() ?? "");
    else runs.add(tag);
  }
  return strings;
}

function numberKinds(xml: string): NumberKind[] {
  const patterns = new Map<string, string | undefined>();
  const kinds: NumberKind[] = [];
  let isInCellStyles = false;
  for (const tag of tagsOf(xml)) {
    const id = tag.attribute("numFmtId") ?? "0";
    if (tag.name === "/cellXfs") break;
    if (tag.name === "cellXfs") isInCellStyles = true;
    else if (tag.name === "numFmt") patterns.set(id, tag.attribute("formatCode"));
    else if (tag.name === "xf" && isInCellStyles) kinds.push(kindOfFormat(id, patterns.get(id)));
  }
  return kinds;
}

function kindOfFormat(id: string, pattern: string | undefined): NumberKind {
  if (pattern === undefined) return id === BUILT_IN_DURATION ? "duration" : BUILT_IN_DATE.test(id) ? "date" : "number";
  const [marks] = pattern.replace(/"[^"]*"|[\\_*]./g, "").split(";");
  if (/\[(?:h+|m+|s+)\]/i.test(marks)) return "duration";
  return /[dmyhs]/i.test(marks.replace(/\[[^\]]*\]/g, "")) ? "date" : "number";
}

function readSheet(xml: string, book: Book, sheet: Sheet): Sheet {
  const runs = new Runs();
  let row = -1;
  let column = -1;
  let cell: Tag | undefined;
  for (const tag of tagsOf(xml)) {
    if (tag.name === "row") {
      row = (Math.trunc(Number(tag.attribute("r"))) || row + 2) - 1;
      column = -1;
    } else if (tag.name === "c") {
      cell = tag;
      column = columnOf(tag.attribute("r")) ?? column + 1;
    } else if (tag.name === "/c" && cell) {
      const value = cellValue(cell, runs.take(), book);
      if (value !== undefined) sheet.set(row, column, value);
    } else runs.add(tag);
  }
  return sheet;
}

function columnOf(address: string = ""): number | undefined {
  let column = 0;
  for (let at = 0; at < 3 && address[at] >= "A"; at++) column = column * 26 + (address.charCodeAt(at) & 0x1f);
  return column > 0 ? column - 1 : undefined;
}

function cellValue(cell: Tag, text: string | undefined, { strings, kinds, from1904 }: Book): Value | undefined {
  if (text === undefined) return undefined;
  const type = cell.attribute("t");
  if (type === "str" || type === "inlineStr") return text;
  if (text === "") return undefined;
  if (type === "s") return strings[Number(text)] ?? null;
  if (type === "b") return text !== "0" && text !== "false";
  if (type === "e") return null;
  if (type === "d") return isoDate(text);
  const number = cellNumber(text);
  const kind = typeof number === "number" ? kinds[Number(cell.attribute("s") ?? 0)] : undefined;
  return kind === "date"
    ? serialDate(number as number, from1904)
    : kind === "duration"
    ? serialDuration(number as number)
    : number;
}
