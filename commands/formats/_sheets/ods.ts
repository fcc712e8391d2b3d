import type { Value } from "../../../engine/values/mod.ts";
import { isoDate, isoDuration } from "./dates.ts";
import { cellNumber, Expansion, type ReadWorkbook, Sheet } from "./sheet.ts";
import { type Tag, tagsOf } from "./tags.ts";
import { Zip } from "./zip.ts";

export const readOds: ReadWorkbook = (bytes, isWanted) => {
  const zip = new Zip(bytes, "OpenDocument spreadsheet");
  const tags = tagsOf(zip.required("content.xml"));
  const sheets = new Map<string, Sheet>();
  const expansion = new Expansion();
  for (const tag of tags) {
    const name = tag.name === "table" ? tag.attribute("name") : undefined;
    if (name !== undefined && isWanted(name)) sheets.set(name, readSheet(tags, expansion));
  }
  return sheets;
};

/** The tags up to the end of the element that has just started. Leaving the loop does not close `tags`. */
function* inside(tags: Iterator<Tag>, name: string): Generator<Tag> {
  const end = `/${name}`;
  for (let step = tags.next(); !step.done && step.value.name !== end; step = tags.next()) yield step.value;
}

function readSheet(tags: Iterator<Tag>, expansion: Expansion): Sheet {
  const sheet = new Sheet(expansion);
  let row = 0;
  let height = 0;
  let column = 0;
  for (const tag of inside(tags, "table")) {
    if (tag.name === "table-row") {
      row += height;
      height = countIn(tag, "number-rows-repeated");
      column = 0;
    } else if (tag.name === "table-cell" || tag.name === "covered-table-cell") {
      const value = cellValue(tag, cellText(inside(tags, tag.name), expansion));
      const width = countIn(tag, "number-columns-repeated");
      if (value !== undefined) {
        expansion.add(width * height - 1);
        for (let at = 0; at < width * height; at++) sheet.set(row + Math.floor(at / width), column + at % width, value);
      }
      column += width;
    }
  }
  return sheet;
}

function countIn(tag: Tag, attribute: string): number {
  return Math.max(1, Math.trunc(Number(tag.attribute(attribute))) || 1);
}

function cellText(tags: Iterable<Tag>, expansion: Expansion): string | undefined {
  let text: string | undefined;
  let isComment = false;
  let isInParagraph = false;
  for (const tag of tags) {
    const { name } = tag;
    if (name === "annotation" || name === "/annotation") isComment = name === "annotation";
    if (isComment) continue;
    if (name === "p" || name === "/p") isInParagraph = name === "p";
    if (!isInParagraph) continue;
    if (name === "p" || name === "line-break") text = text === undefined ? "" : `${text}\n`;
    else if (name === "tab") text += "\t";
    else if (name === "s") {
      expansion.add(countIn(tag, "c") - 1);
      text += " ".repeat(countIn(tag, "c"));
    }
    text += tag.text;
  }
  return text;
}

function cellValue(cell: Tag, text: string | undefined): Value | undefined {
  const read = (attribute: string, convert: (written: string) => Value): Value | undefined => {
    const written = cell.attribute(attribute);
    return written === undefined ? undefined : convert(written);
  };
  return read("value", cellNumber) ?? read("date-value", isoDate) ?? read("time-value", isoDuration) ??
    read("boolean-value", (written) => written.toLowerCase() === "true") ?? cell.attribute("string-value") ?? text;
}
