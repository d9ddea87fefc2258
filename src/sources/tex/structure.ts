/** The environments that set a display. */
export const DISPLAY =
  /^(?:equation|align|x{0,2}alignat|flalign|gather|multline|(?:sub|IEEE)?eqnarray|displaymath|dmath|dseries|darray|empheq)\*?$/;

/** The environments whose text is code, a drawing or nothing at all. */
export const HIDDEN =
  /^(?:[BL]?[vV]erbatim|lstlisting|minted|comment|alltt|filecontents|tikzpicture|tikzcd|circuitikz|pspicture|picture|asy|thebibliography|luacode|pycode|sagesilent|sageblock|tcblisting)\*?$/;

const FIXED = new Set(
  `begin end \\ par item label tag ref eqref title document enddocument left right
  part chapter section subsection subsubsection paragraph input include usepackage RequirePackage documentclass
  def gdef edef xdef let newcommand renewcommand providecommand newenvironment renewenvironment newif
  else fi relax expandafter csname endcsname ensuremath nonumber notag verb url href maketitle
  array endarray split endsplit aligned endaligned cases endcases subequations endsubequations`.split(/\s+/),
);

/** Whether the reading of a document rests on this command. Classes redefine such commands for their look alone. */
export function isStructural(command: string): boolean {
  const name = command.slice(1);
  const environment = name.replace(/^end/, "");
  return FIXED.has(name) || DISPLAY.test(environment) || (HIDDEN.test(environment) && environment !== "comment");
}

const BOXWORK = /^\\(?:mathpalette|setbox|[hv]box|vcenter|halign|ooalign|mathaccent|mathchardef|radical|hrule)$/;
const HARMLESS = /^\\@(?:|ifstar|ifnextchar|ifundefined|firstoftwo|secondoftwo|gobble|empty)$/;

/** Whether the token belongs to the code of a typesetter rather than to an author's abbreviation. */
export const isLowLevel = ({ text }: { readonly text: string }): boolean =>
  BOXWORK.test(text) || (/^\\\w*@/.test(text) && !HARMLESS.test(text));
