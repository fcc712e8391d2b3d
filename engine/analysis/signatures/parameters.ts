// Reads the parameters of a `def`, an `extern` or a closure, such as `[name: string, --all (-a)]`, into a `Signature`.
import type { Token } from "../../syntax/mod.ts";
import { hasType, isList, type Span, type Type, typeOf, TYPES, typeText, widen } from "../../values/mod.ts";
import { isVariableName } from "../expressions/cell_path.ts";
import { RESERVED_VARIABLES } from "../program/tree.ts";
import { tryConstantValue } from "../expressions/constant.ts";
import { stringValue } from "../expressions/string.ts";
import { parseValue } from "../expressions/value.ts";
import { after, type Parser, spanOfAll, trimmed } from "../parser.ts";
import { isCompatible } from "../types/type_check.ts";
import { findDecl } from "../workspace.ts";
import { parsePipelineTypes, parseShape } from "./annotations.ts";
import { ANY, shapeType, typeShape } from "./shape.ts";
import {
  type Completer,
  emptySignature,
  type Flag,
  type Parameter,
  parametersOf,
  type Signature,
} from "./signature.ts";

type Draft =
  & { isAnnotated?: boolean }
  & ({ role: "required" | "optional" | "rest"; parameter: Parameter } | { role: "flag"; parameter: Flag });

/** `[parameters]`, with any pipeline types after it. An `extern` has no variables, so any name will do there. */
export function parseSignature(p: Parser, words: readonly Token[], isExtern: boolean): Signature {
  const text = p.bytes(words[0]);
  const closer = text[0] === "[" ? "]" : ")";
  if (text[0] !== "[" && text[0] !== "(") {
    p.expected("parameters in [ ] or ( )", words[0]);
    return emptySignature();
  }
  const hasColon = text.endsWith(":");
  if (!text.endsWith(hasColon ? `${closer}:` : closer)) {
    p.expected("a space before the input and output types", words[0]);
  }
  const signature = parseParameters(p, trimmed(words[0], 1, hasColon ? 2 : text.endsWith(closer) ? 1 : 0), isExtern);
  const types = words.slice(!hasColon && words.length > 1 && p.bytes(words[1]) === ":" ? 2 : 1);
  const isColonWritten = hasColon || types.length < words.length - 1;
  if (types.length === 0) {
    if (isColonWritten) p.expected("input and output types", after(words.at(-1)!));
  } else if (types.length === 2 && p.bytes(types[0]) === "->") {
    signature.io = [[TYPES.any, shapeType(parseShape(p, types[1]))]];
  } else if (isColonWritten || p.bytes(spanOfAll(types)).includes("->")) {
    signature.io = parsePipelineTypes(p, spanOfAll(types));
  } else p.expected("`:` and the input and output types", types[0]);
  return signature;
}

export function parseParameters(p: Parser, span: Span, isExtern: boolean = false): Signature {
  const tokens = p.words(span, { blanks: "\n;|", singles: ":=,", keepComments: true, angles: true });
  const drafts: Draft[] = [];
  for (let position = 0; position < tokens.length; position++) {
    const token = tokens[position];
    const text = p.text(token);
    const last = drafts.at(-1);
    if (token.kind === "comment") {
      if (last) last.parameter.description += (last.parameter.description && "\n") + text.slice(1).trim();
    } else if (text === ":" || text === "=") {
      const sign = position;
      while (tokens[position + 1]?.kind === "comment") position++;
      const operand = tokens[++position];
      // As in Nushell, the last parameter may end `name: # about it`, with no type.
      if (last && !operand && position > sign + 1) {
        last.parameter.description = tokens.slice(sign + 1).map((comment) => p.text(comment).slice(1).trim()).join(
          "\n",
        );
        break;
      }
      if (!last && operand) p.warnOfStray(spanOfAll([token, operand]), "no parameter comes before it");
      else if (!last) p.expected("a parameter", token);
      else if (!operand || ",:=".includes(p.bytes(operand))) {
        p.expected(text === ":" ? "a type" : "a default value", after(token));
      } else if (text === ":" && last.isAnnotated) p.expected("one type only", operand);
      else if (text === ":") annotate(p, last, operand);
      else setDefault(p, last, operand);
    } else if (text.startsWith("(-")) {
      if (last?.role !== "flag" || last.parameter.short) p.expected("a long flag before this short one", token);
      else last.parameter.short = shortName(p, text, token);
    } else if (text !== ",") drafts.push(parseParameter(p, token, isExtern));
    else if (position > 0 && p.bytes(tokens[position - 1]) === ",") p.expected("a parameter", token);
  }
  return assemble(p, drafts);
}

function parseParameter(p: Parser, span: Span, isExtern: boolean): Draft {
  const text = p.text(span);
  const declare = (name: string, variableName: string = name): Parameter => {
    if (!isExtern) checkVariableName(p, variableName, span);
    return { name, shape: ANY, description: "", span, variable: p.newVariable(variableName, span, TYPES.any) };
  };
  if (text.startsWith("--") && text.length > 2) {
    const name = text.slice(2).split("(", 1)[0];
    const short = text.includes("(") ? shortName(p, text.slice(name.length + 2), span) : undefined;
    const parameter = declare(name, name.replaceAll("-", "_"));
    return { role: "flag", parameter: { ...parameter, shape: { kind: "bool" }, short, isSwitch: true } };
  }
  if (text.startsWith("-") && text.length > 1) {
    const short = shortName(p, `(${text})`, span);
    return { role: "flag", parameter: { ...declare("", short), shape: { kind: "bool" }, short, isSwitch: true } };
  }
  const positional = (name: string): Parameter => declare(name.replace(/^\$/, ""));
  if (text.endsWith("?")) return { role: "optional", parameter: positional(text.slice(0, -1)) };
  if (text.startsWith("...")) return { role: "rest", parameter: positional(text.slice(3)) };
  return { role: "required", parameter: positional(text) };
}

function shortName(p: Parser, text: string, span: Span): string {
  const letter = /^\(-(.)\)$/u.exec(text)?.[1];
  if (letter === undefined) p.expected("a short flag of one letter, such as (-a)", span);
  return letter ?? "_";
}

export function checkVariableName(p: Parser, name: string, span: Span): void {
  if (RESERVED_VARIABLES.has(name)) {
    p.fail("name_is_builtin_var", `$${name} belongs to the shell.`, span, "choose another name");
  } else if (!isVariableName(name)) {
    p.expected("a variable's name", span, name.includes("=") ? "Put spaces around the `=`." : "Join words with `_`.");
  }
}

function annotate(p: Parser, draft: Draft, span: Span): void {
  const at = p.bytes(span).search(/@(?![^<]*>)/);
  const { parameter } = draft;
  parameter.shape = parseShape(p, at < 0 ? span : { start: span.start, end: span.start + at });
  if (at >= 0) parameter.completer = parseCompleter(p, trimmed(span, at + 1));
  if (draft.role === "flag") draft.parameter.isSwitch = parameter.shape.kind === "bool";
  draft.isAnnotated = true;
}

function parseCompleter(p: Parser, span: Span): Completer | undefined {
  if ("[$(".includes(p.firstByte(span))) {
    const choices = tryConstantValue(p, parseValue(p, span, { kind: "list", item: { kind: "string" } }));
    if (isList(choices)) return { choices: choices.map(String) };
  } else {
    const decl = findDecl(p.workspace, stringValue(p, span));
    if (decl !== undefined) {
      p.onName?.(span, "decls", decl);
      return { decl };
    }
  }
  p.fail("unknown_command", "There is no such completer.", span, "expected a command's name or a constant list");
}

function setDefault(p: Parser, draft: Draft, span: Span): void {
  const { parameter } = draft;
  if (draft.role === "rest") {
    p.fail("assignment_mismatch", "A rest parameter cannot have a default.", span, "remove this");
    return;
  }
  const mark = p.errors.length;
  const expression = parseValue(p, span, draft.isAnnotated ? parameter.shape : ANY);
  if (p.errors.length > mark) return;
  const value = tryConstantValue(p, expression);
  const type = shapeType(parameter.shape);
  if (value === undefined) {
    p.fail("non_constant_default_value", "A default must be a constant.", span, "only known when the code runs");
  } else if (draft.isAnnotated && !isCompatible(type, expression.type) && !hasType(value, type)) {
    p.fail("assignment_mismatch", "The default has the wrong type.", span, `expected ${typeText(type)}`);
  }
  parameter.default = value;
  if (draft.role === "required") Object.assign(draft, { role: "optional" });
  if (draft.isAnnotated) return;
  parameter.shape = value === undefined ? ANY : typeShape(typeOf(value));
  if (draft.role === "flag") draft.parameter.isSwitch = false;
}

function assemble(p: Parser, drafts: readonly Draft[]): Signature {
  const signature = emptySignature();
  for (const draft of drafts) {
    const { role, parameter } = draft;
    p.program.variables[parameter.variable!].type = variableType(draft);
    if (role === "flag") signature.flags.push(parameter);
    else if (role === "rest") {
      if (signature.rest) {
        p.fail("multiple_rest_params", "There can be only one rest parameter.", parameter.span!, "a second");
      }
      signature.rest = parameter;
    } else {
      if (role === "required" && signature.optional.length > 0) {
        const message = "A required parameter cannot follow an optional one.";
        p.fail("required_after_optional", message, parameter.span!, "move this before the optional ones");
      }
      signature[role].push(parameter);
    }
  }
  return signature;
}

function variableType(draft: Draft): Type {
  const type = shapeType(draft.parameter.shape);
  if (draft.role === "rest") return { kind: "list", item: type };
  const hasValue = draft.role === "required" || (draft.role === "flag" && draft.parameter.isSwitch);
  return hasValue || (draft.parameter.default ?? null) !== null ? type : widen(type, TYPES.nothing);
}

export function bindParameters(p: Parser, signature: Signature): void {
  for (const { variable } of parametersOf(signature)) p.bind(variable!);
}
