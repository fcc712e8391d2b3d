import { describeData, type NuError, shellError, type Value } from "../engine/values/mod.ts";

/** A custom value has the operator, but not with this partner. */
export function incompatibleOperands(operator: string, left: Value, right: Value, help?: string): NuError {
  const label = `got ${describeData(left)} and ${describeData(right)}`;
  return shellError("operator_incompatible_types", `'${operator}' cannot combine these values.`, { label, help });
}
