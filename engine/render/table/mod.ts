// Drawing a value as a table: its cells, fitting the columns to a width, and the borders of each theme. There are
// three layouts: flat, expanded (nested tables) and collapsed. `cutters.ts` goes the other way, from drawn lines to cells.
export { Cell, type Column, tableColumns } from "./cell.ts";
export { drawCollapsed } from "./collapsed.ts";
export { drawTable } from "./draw.ts";
export { drawExpanded } from "./expanded.ts";
export { drawEmpty, drawList, drawRecord } from "./flat.ts";
export { abbreviatedPage, abbreviatedRecord, pagesOf } from "./pages.ts";
export type { TableSettings } from "./settings.ts";
export { THEMES } from "./themes.ts";
export { boxCutter, cutAtSpaces, widthCutter, withoutBorders } from "./cutters.ts";
