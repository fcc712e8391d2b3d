// The IR as text, for `view ir`.
import type { Program } from "../../analysis/mod.ts";
import * as runtime from "../../runtime/mod.ts";
import * as quick from "../../runtime/quick/mod.ts";
import { CellPath, cellPathText, checkInterrupt, locate, pollInterrupt, Rec, typeText } from "../../values/mod.ts";
import { type Instruction, type IrFunction, Local, type Operand, Property } from "./ir.ts";

/** The build shortens the names of functions, but not those under which they are exported. */
const NAMES = new Map<unknown, string>(
  [runtime, quick, { checkInterrupt, locate, pollInterrupt }].flatMap(Object.entries).map((
    [name, value],
  ) => [value, name]),
);

export function printFunction({ parameters, body }: IrFunction, program: Program): string {
  const name = (operand: Operand): string => {
    if (operand instanceof Property) return `${name(operand.owner)}.${operand.name}`;
    if (!(operand instanceof Local)) return constantText(operand.value);
    return operand.variable === undefined ? `t${operand.id}` : `$${program.variables[operand.variable].name}`;
  };
  const declared = (local: Local): string => local.form === "plain" ? name(local) : `${name(local)}: ${local.form}`;
  const linesOf = (block: readonly Instruction[]): string[] =>
    block.flatMap((instruction) => {
      const { op, result, blocks } = instruction;
      const args = instruction.args.slice(op === "builtin" ? 1 : 0).map(name).join(", ");
      const head = [result && `${declared(result)} =`, op, detailOf(instruction), args && `(${args})`];
      const inner = blocks.flatMap((each, index) => [...index > 0 ? ["} {"] : [], ...linesOf(each)]);
      return [
        head.filter(Boolean).join(" ") + (blocks.length > 0 ? " {" : ""),
        ...inner,
        ...blocks.length > 0 ? ["}"] : [],
      ];
    }).map((line) => `  ${line}`);
  return [`function (${parameters.map(declared).join(", ")}) {`, ...linesOf(body), "}"].join("\n");
}

function detailOf(instruction: Instruction): string | undefined {
  switch (instruction.op) {
    case "call":
      return NAMES.get(instruction.helper) ?? NAMES.get(instruction.helper.run) ?? "shortcut";
    case "operator":
      return instruction.mode ? `${instruction.operator} on ${instruction.mode.kind}` : instruction.operator;
    case "path":
    case "peek":
      return cellPathText(new CellPath(instruction.members));
    case "check":
      return typeText(instruction.type);
    case "record":
      return instruction.shape.keys.join(" ");
    case "reshape":
      return instruction.keys.join(" ");
    case "field":
      return instruction.key;
    case "matches":
      return instruction.patterns.map(constantText).join(" | ");
    case "switch":
      return instruction.cases.map((patterns) => patterns.map(constantText).join(" | ")).join(", ");
    case "builtin":
      return instruction.site.command.name + (instruction.isCollected ? ", collected" : "");
    case "command":
      return `#${instruction.block}${instruction.isCollected ? ", collected" : ""}`;
    case "closure":
      return `#${instruction.block}`;
    default:
      return "label" in instruction
        ? `L${instruction.label}`
        : "name" in instruction
        ? String(instruction.name)
        : undefined;
  }
}

function constantText(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (value instanceof CellPath) return cellPathText(value);
  if (Array.isArray(value)) return value.length === 0 ? "[]" : "[…]";
  if (value instanceof Rec) return value.size === 0 ? "{}" : "{…}";
  return value !== null && (typeof value === "object" || typeof value === "function") ? "…" : String(value);
}
