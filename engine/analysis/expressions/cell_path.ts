// Variables, and the cell paths that follow them and other values.
import { closestName, type Member, member, readInt, type Span, TYPES } from "../../values/mod.ts";
import { noteRead } from "../names/captures.ts";
import { findVariable, visibleNames } from "../names/scope.ts";
import { garbage, type Parser, trimmed } from "../parser.ts";
import { ENV_VARIABLE, type Expression, IN_VARIABLE, NU_VARIABLE, RESERVED_VARIABLES } from "../program/tree.ts";
import { ANY } from "../signatures/shape.ts";
import { parseSubexpression } from "./block.ts";
import { parseList, parseRecord } from "./collection.ts";
import { isQuote, stringValue } from "./string.ts";

/** The older names of `$nu`'s columns, which published scripts still use. */
const RENAMED_IN_NU = new Map<unknown, string>([["home-path", "home-dir"], ["temp-path", "temp-dir"]]);

const SHELL_EXPANSIONS = new Map([
  ["(", "Parentheses alone give a command's output: leave out the `$`."],
  ["{", 'Write `$name`, or `$"text ($name)"` within a string.'],
]);
const PATH_SYNTAX = { blanks: "\n", singles: ".?!" };

export function isVariableName(name: string): boolean {
  return /^[^.[({+\-*^%/=!<>&|]+$/.test(name);
}

/** A variable, a subexpression, a list or a record, with any members after it. */
export function parsePathAccess(p: Parser, span: Span): Expression {
  const [first] = p.words(span, { ...PATH_SYNTAX, limit: 1 });
  const head = parseHead(p, first);
  const members = first.end < span.end ? parseMembers(p, { start: first.end, end: span.end }, true) : [];
  const newer = head.kind === "variable" && head.variable === NU_VARIABLE
    ? RENAMED_IN_NU.get(members[0]?.key)
    : undefined;
  if (head.kind === "variable" && head.variable === ENV_VARIABLE && typeof members[0]?.key === "number") {
    p.failLate("access_env_by_int", "The environment has no rows.", span, "needs a name");
  }
  if (newer) members[0] = { ...members[0], key: newer };
  return members.length === 0 ? head : { kind: "path", span, type: TYPES.any, head, members };
}

function parseHead(p: Parser, span: Span): Expression {
  switch (p.firstByte(span)) {
    case "(":
      return parseSubexpression(p, span);
    case "[":
      return parseList(p, span, ANY);
    case "{":
      return parseRecord(p, span);
    default:
      return parseVariable(p, span);
  }
}

/** A bare word in a row condition, read as a path into the row. */
export function parseColumnOfRow(p: Parser, span: Span, row: number): Expression {
  const head: Expression = {
    kind: "variable",
    span: { start: span.start, end: span.start },
    type: TYPES.any,
    variable: row,
  };
  return { kind: "path", span, type: TYPES.any, head, members: parseMembers(p, span, false) };
}

export function parseMembers(p: Parser, span: Span, startsWithDot: boolean): Member[] {
  const members: Member[] = [];
  let wantsName = !startsWithDot;
  for (const token of p.words(span, PATH_SYNTAX)) {
    const text = p.bytes(token);
    const last = members.at(-1);
    if (wantsName) {
      if (text === ".") p.expected("a column name or a row number", token);
      else members.push(member(memberKey(p, token), false, false, token));
      wantsName = false;
    } else if (text === ".") wantsName = true;
    else if (text === "?" && last && !last.optional) members[members.length - 1] = { ...last, optional: true };
    else if (text === "!" && last && !last.anyCase) members[members.length - 1] = { ...last, anyCase: true };
    else {
      p.expected("`.`, `?` or `!`", token);
      break;
    }
  }
  return members;
}

function memberKey(p: Parser, token: Span): string | number {
  const text = p.bytes(token);
  const row = /^[\d+-]/.test(text) ? readInt(text) : undefined;
  if (row === undefined) {
    if (!isQuote(text[0]) && text.includes("(")) p.expected("a column name", token, "Use `get` for a computed one.");
    return stringValue(p, token);
  }
  if (row < 0n) {
    p.fail("error", "A row number cannot be negative.", token, "negative", "Use `last` to count from the end.");
  }
  return Number(row);
}

function parseVariable(p: Parser, span: Span): Expression {
  const name = p.text(trimmed(span, 1));
  const variable = RESERVED_VARIABLES.get(name) ?? findVariable(p.scope, name);
  if (variable === undefined) return unknownVariable(p, span, name);
  noteRead(p, variable, span);
  p.onName?.(span, "variables", variable);
  return {
    kind: "variable",
    span,
    type: variable === IN_VARIABLE ? p.inputType : p.program.variables[variable].type,
    variable,
  };
}

function unknownVariable(p: Parser, span: Span, name: string): Expression {
  if (name === "") {
    const isStatus = p.bytes({ start: span.end, end: span.end + 1 }) === "?";
    const help = isStatus ? "The status of the last program is `$env.LAST_EXIT_CODE`." : undefined;
    return p.fail("error", "The variable has no name.", span, "a name must follow the `$`", help);
  }
  const closest = closestName(name, [...visibleNames(p.scope, "variables").keys(), ...RESERVED_VARIABLES.keys()]);
  const suggestion = closest && `Did you mean $${closest}?`;
  if (!isVariableName(name)) {
    const help = SHELL_EXPANSIONS.get(name[0]) ?? suggestion ?? "Operators need spaces around them.";
    return p.fail("parse_mismatch_with_did_you_mean", "Expected a variable's name.", span, "not a valid name", help);
  }
  if (/^[A-Z][A-Z\d_]*$/.test(name) && p.workspace.envVariable(name) !== undefined) {
    p.fail("env_var_not_var", `There is no variable $${name}.`, span, `write $env.${name}`);
  } else p.fail("variable_not_found", `There is no variable $${name}.`, span, "not defined here", suggestion);
  return garbage(span);
}
