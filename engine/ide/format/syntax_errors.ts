// Which of analysis's errors stop the formatter. They are those that the text alone decides. An error that could go away
// with another module, plugin or release, such as an unknown variable or an argument too many, does not.
import { isKeyword } from "../../analysis/mod.ts";
import type { NuError } from "../../values/mod.ts";

/** The codes of errors about what a name means or what type a value has. */
const OF_MEANING =
  /not_found|(?<!unknown_|missing_)type|unknown_command|env_var|missing_(?:flag|required)|only_last_flag|requires_mutable|assignment_mismatch|circular|full_string_msg|duplicate|::compile::|::shell::/;
/** These are about syntax only in the call of a keyword, whose name their message starts with. */
const OF_ARGUMENTS = /_positional|unknown_flag/;
/** These say that a word does not fit the type of its parameter, or tell of constants and captures. */
const OF_SHAPES =
  /^Expected (?:a (?:closure|record) in braces|a range|binary|(?:int|float|number|duration|filesize|datetime)\.)|constant|capture|not in a file|convert/;
/** Messages that share their code with errors of meaning. */
const OF_SYNTAX = /^(?:This arm |A command is missing|A rest parameter cannot)/;

export function isSyntaxError({ code, message }: NuError): boolean {
  if (OF_ARGUMENTS.test(code)) return isKeyword(/^`([^`]+)`/.exec(message)?.[1] ?? "");
  return OF_SYNTAX.test(message) || (!OF_MEANING.test(code) && !OF_SHAPES.test(message));
}
