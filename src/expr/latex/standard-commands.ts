import { GREEK_NAMES } from "../names.js";

const NAMES = new Set(
  `arccos arcsin arctan arg cos cosh cot coth csc deg det dim exp gcd hom inf ker lg lim liminf limsup ln log max min Pr
  sec sin sinh sup tan tanh mod bmod pmod pod Re Im
  sum prod coprod int iint iiint oint frac dfrac tfrac cfrac binom sqrt over choose atop partial nabla infty prime
  hat widehat tilde widetilde bar overline underline vec dot ddot check breve acute grave overbrace underbrace
  mathrm mathbf mathit mathsf mathtt mathcal mathbb mathfrak boldsymbol text operatorname rm bf it cal sf tt
  pm mp times div cdot ast star circ bullet cap cup uplus sqcap sqcup vee wedge land lor lnot neg setminus wr diamond
  oplus ominus otimes oslash odot dagger ddagger dag amalg boxplus boxtimes ltimes rtimes bowtie smallsetminus
  le leq ge geq ne neq ll gg lll ggg lesssim gtrsim lessgtr gtrless equiv sim simeq approx cong propto asymp doteq
  prec succ preceq succeq preccurlyeq succcurlyeq in ni notin owns subset supset subseteq supseteq subsetneq supsetneq
  sqsubseteq sqsupseteq perp parallel mid nmid vdash dashv models vDash Vdash smile frown not nless ngtr nleq ngeq nsim
  to gets mapsto longmapsto implies impliedby iff leadsto colon therefore because forall exists nexists
  ldots cdots vdots ddots dots emptyset varnothing top bot angle triangle square Box blacksquare Diamond
  aleph beth hbar ell wp imath jmath sharp flat natural complement backslash vert Vert lvert rvert lVert rVert
  langle rangle lfloor rfloor lceil rceil lbrace rbrace llbracket rrbracket quad qquad displaystyle textstyle limits
  hline cline vline hbox vbox vtop vcenter box wd ht dp hss vss halign omit span rlap llap raise lower char mathchar
  par item begin end left right middle label tag ref eqref cite eqno leqno qed`.split(/\s+/),
);

const FAMILIES = /^(?:[bB]ig\w*|\w*(?:arrows?|harpoons?\w*)|n?(?:var|black)?triangle\w+)$/;

/** Whether LaTeX or the AMS packages define the command, be it read here or not. */
export function isStandardCommand(command: string): boolean {
  const name = command.slice(1);
  return (
    NAMES.has(name) || FAMILIES.test(name) || GREEK_NAMES.has(name.replace(/^var/, "")) || /^[^a-zA-Z]$/.test(name)
  );
}
