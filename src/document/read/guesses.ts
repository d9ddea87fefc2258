import { isStandardCommand } from "../../expr/latex/standard-commands.js";
import { type Token, tokenise } from "../../expr/latex/tokens.js";

/**
 * The tokens with an unknown command read as a symbol of its own. Undefined if it is known not to be one, or seems to
 * take an argument. Nothing says that the guess is right, so it must not lead to a hard verdict.
 */
export function withSymbolFor(command: string, tokens: readonly Token[]): Token[] | undefined {
  const takesArgument = tokens.some(({ text }, i) => text === command && /^[{[*]$/.test(tokens[i + 1]?.text ?? ""));
  if (isStandardCommand(command) || takesArgument || !tokens.some(({ text }) => text === command)) return undefined;
  const symbol = tokenise(`\\guessed{\\mathrm{${command.slice(1)}}}`);
  return tokens.flatMap((token) =>
    token.text === command
      ? symbol.map(({ text, gap }, i) => ({ ...token, text, gap: i === 0 ? token.gap : gap }))
      : token,
  );
}
