// The checked tree as a Nu value, for `ast`.
import { type Block, shapeText, signatureOf, type SyntaxShape, type Workspace } from "../analysis/mod.ts";
import { Rec, type Span, type Type, typeText, type Value } from "../values/mod.ts";

/** The tree as records and lists, with nested blocks in place and names for the numbers of commands and variables. */
export function treeValue(workspace: Workspace, root: Block, spanValue: (span: Span) => Value): Value {
  const { blocks, variables } = workspace.program;
  const field = (key: string, part: unknown, owner: Readonly<Record<string, unknown>>): Value => {
    if (key === "default" || (key === "value" && (owner.kind === "literal" || owner.kind === "value"))) {
      return part as Value;
    }
    if (key === "type") return typeText(part as Type);
    if (key === "shape") return shapeText(part as SyntaxShape);
    if (key === "decl") return signatureOf(workspace, part as number).name;
    if (key === "variable") return variables[part as number].name;
    return node(key === "block" ? blocks[part as number] : part);
  };
  const node = (part: unknown): Value => {
    if (typeof part === "number") return BigInt(part);
    if (typeof part !== "object" || part === null) return part as Value;
    if (Array.isArray(part)) return part.map(node);
    const owner = part as Readonly<Record<string, unknown>>;
    if (typeof owner.start === "number") return spanValue(part as Span);
    const shown = Object.entries(owner).filter(([key, value]) =>
      value !== undefined && !/^(id|callable|resolved)$/.test(key)
    );
    return Rec.from(shown.map(([key, value]) => [key, field(key, value, owner)]));
  };
  return node(root);
}
