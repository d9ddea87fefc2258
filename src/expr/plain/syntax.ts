import * as mathjs from "mathjs/number";

/** The nodes that mathjs's parser builds here. They hold no behaviour, so nothing in them can be evaluated. */
export type Syntax =
  | { readonly type: "operand"; readonly name: string }
  | { readonly type: "operator"; readonly name: string; readonly args: readonly Syntax[] }
  | { readonly type: "chain"; readonly names: readonly string[]; readonly args: readonly Syntax[] };

type Parse = (text: string) => Syntax;

/** The parser calls these with `new`, which an arrow function does not allow. */
function operandNode(name: string): Syntax {
  return { type: "operand", name };
}

function operatorNode(_symbol: string, name: string, args: Syntax[]): Syntax {
  return { type: "operator", name, args };
}

function chainNode(names: string[], args: Syntax[]): Syntax {
  return { type: "chain", names, args };
}

function foreignNode(): never {
  throw new Error("the formula reader passed mathjs something other than operands and operators");
}

/**
 * Builds the parser from its factory, with plain nodes in place of mathjs's own. Those bring in its whole type system,
 * which takes longer to start than a step takes to check.
 */
function createParser(): Parse {
  // mathjs exports its factories but declares no types for them.
  const { createParse } = mathjs as unknown as { createParse: ((parts: object) => Parse) & { dependencies: string[] } };
  const typed = (_name: string, signatures: { string: Parse }): Parse => signatures.string;
  return createParse({
    ...Object.fromEntries(createParse.dependencies.map((name) => [name, foreignNode])),
    typed: Object.assign(typed, { addConversion: () => undefined }),
    SymbolNode: operandNode,
    OperatorNode: operatorNode,
    RelationalNode: chainNode,
  });
}

let parser: Parse | undefined;

/** Decides precedence and associativity in a text of names and operators. */
export function parseSyntax(text: string): Syntax {
  parser ??= createParser();
  return parser(text);
}
