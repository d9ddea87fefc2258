import { type Commands, command, each } from "../meaning.js";
import { skipLength } from "../numbers.js";
import { macro } from "../signatures.js";

const NOTHING = macro("", "");

/** A length that is being set is passed over. One that is being used stays, as in `\\[2\jot]`. */
const LENGTH = command((engine, use) => {
  if (engine.input.accept("=") || /^\d$/.test(engine.input.peek()?.text ?? "")) skipLength(engine);
  else engine.page.write(use);
});

/** Commands of LaTeX and of common packages that set how a text looks, and not what it says. */
export const LAYOUT: Commands = {
  title: command((engine) => {
    engine.input.optional();
    const title = engine.input.argument() ?? [];
    const last = title.at(-1);
    if (last && engine.page.silence === 0)
      engine.transcript.title ??= engine.transcript.files.excerpt(title[0].offset, last.end);
    engine.input.putBack(title);
  }),
  ...each("xspace boldmath unboldmath nobreak noindent adjustlimits scriptscriptstyle tiny scriptsize", NOTHING),
  ...each("null LARGE huge Huge centering theequation nonscript hfil negmedspace negthickspace", NOTHING),
  ...each("IEEEnonumber IEEEyesnumber IEEEyessubnumber IEEEnosubnumber", macro("s", "")),
  ...each("allowdisplaybreaks displaybreak MoveEqLeft footnotemark ArrowBetweenLines", macro("o", "")),
  ...each(
    "index noalign raisetag vspace shortvdotswithin mathtoolsset sisetup lstset tikzset hypersetup",
    macro("s m", ""),
  ),
  ...each("setlength addtolength", macro("mm", "")),
  ...each("newcolumntype", macro("m o m", "")),
  color: macro("o m", ""),
  textcolor: macro("o m m", "{#3}"),
  mathcolor: macro("o m m", "{#3}"),
  mspace: macro("m", "\\,"),
  mathchoice: macro("mmmm", "#1"),
  mathpalette: macro("mm", "#1\\displaystyle{#2}"),
  smash: macro("o m", "#2"),
  resizebox: macro("s m m", "\\@boxed"),
  ...each("scalebox", macro("m o", "\\@boxed")),
  ...each("colorbox parbox", macro("o m", "\\@boxed")),
  fcolorbox: macro("o m m", "\\@boxed"),
  adjustbox: macro("m", "\\@boxed"),
  raisebox: macro("m o o", "\\@boxed"),
  ...each("fbox framebox makebox mbox hbox", macro("o o", "\\@boxed")),
  ...each("tcbhighmath cramped smashoperator", macro("o m", "#2")),
  ...each("Aboxed hiderel medmath mathsmaller mathlarger", macro("m", "#1")),
  mathmakebox: macro("o o m", "#3"),
  ...each("splitfrac splitdfrac", macro("mm", "#1 #2")),
  underbracket: macro("o o", "\\underbrace"),
  overbracket: macro("o o", "\\overbrace"),
  vcentcolon: macro("", ":"),
  IEEEeqnarraymulticol: macro("mmm", "#3"),
  condition: macro("s o m", ",\\quad#3"),
  ...each("eqalign eqalignno", macro("m", "\\begin{aligned}#1\\end{aligned}")),
  displaylines: macro("m", "\\begin{gathered}#1\\end{gathered}"),
  ...each("selectfont pause IEEEeqnarraynumspace", NOTHING),
  fontsize: macro("mm", ""),
  ...each("everymath everydisplay require", macro("t= m", "")),
  ...each("arraycolsep jot thinmuskip medmuskip thickmuskip abovedisplayskip belowdisplayskip", LENGTH),
  bbox: macro("o m", "#2"),
  ...each("alert uncover visible structure", macro("d<> m", "#2")),
  onslide: macro("d<>", ""),
  // What beamer shows on one slide only may take the place of its neighbour.
  only: macro("d<> m", "\\ifmmode\\overlay\\fi{#2}"),
  texorpdfstring: macro("mm", "#1"),
  // Text that is struck out is not claimed.
  ...each("sout xout DIFdel DIFdelFL deleted", macro("o m", "")),
  ...each("added DIFadd DIFaddFL", macro("o m", "#2")),
  replaced: macro("o m m", "#2"),
  ...each("DIFaddbegin DIFaddend DIFdelbegin DIFdelend", NOTHING),
  footnote: command((engine, use) => {
    if (!engine.page.formula) return engine.page.write(use);
    engine.input.optional();
    engine.input.argument();
  }),
};
