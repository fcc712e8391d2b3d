// Turning values, errors and help into text for a terminal: tables, reports with their source lines, help pages,
// charts, and the colours and widths of text. Everything here returns text and prints nothing.
export { CODES_BY_NAME, CONTROL_CODES, STYLE_CODES } from "./ansi_codes.ts";
export { drawBars } from "./bar_chart.ts";
export { commandType, examplesOf, fullSignature, isListed } from "./command_facts.ts";
export { drawGrid } from "./grid.ts";
export { helpPage, HelpWriter, paragraphs, usageLine } from "./help_page.ts";
export { hexDump } from "./hex_dump.ts";
export { highlight, paintTokens, tokenise } from "./highlight.ts";
export { drawLines } from "./line_chart.ts";
export { Palette } from "./palette.ts";
export { paletteFor, screenWidth } from "./screen.ts";

// These load apart from the rest, so they are imported by their own paths.
export type * as colourModule from "./colour.ts";
export type * as engineReportModule from "./engine_report.ts";
export type * as escapesModule from "./escapes.ts";
export type * as fileIconsModule from "./file_icons.ts";
export type * as helpPageModule from "./help_page.ts";
export type * as pathColoursModule from "./path_colours.ts";
export type * as progressModule from "./progress.ts";
export type * as styleModule from "./style.ts";
export type * as widthModule from "./width.ts";
export type * as contrastModule from "./contrast.ts";
