import type { TextStyle } from "../values/mod.ts";

/** `$env.config`, checked and typed, under the names that Nu code uses. */
export interface Config extends TextStyle {
  readonly recursion_limit: number;
  readonly float_precision: number;
}

export const DEFAULT_CONFIG: Config = {
  filesize: { unit: "metric", show_unit: true, precision: 1 },
  datetime_format: { normal: null, table: null },
  duration_max_unit: "wk",
  recursion_limit: 50,
  float_precision: 2,
};
