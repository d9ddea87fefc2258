import { type Commands, command, each, expansion, type Meaning } from "../meaning.js";
import { macro } from "../signatures.js";

const tex = String.raw;

const enclosing = (open: string, close: string): Meaning => macro("s m", tex`\left${open}#2\right${close}`);
const matrix = (name: string): string => tex`\begin{${name}}#1\end{${name}}`;

/** `\dv[n]{f}{x}`, or `\dv[n]{x}` as an operator. A third argument makes a mixed derivative. */
const derivative = (d: string): Meaning =>
  expansion((engine, use) => {
    const { input } = engine;
    input.accept("*");
    const [order, first = [], second] = [input.optional(), input.argument(), input.optional("{", "}")];
    const third = second && d === tex`\partial` ? input.optional("{", "}") : undefined;
    const power = order ? "^{#1}" : "";
    const body = third
      ? tex`\frac{${d}^2 #2}{${d} #3\,${d} #4}`
      : second
        ? tex`\frac{${d}${power} #2}{${d} #3${power}}`
        : tex`\frac{${d}${power}}{${d} #2${power}}`;
    engine.insert(body, use, [order ?? [], first, second ?? [], third ?? []]);
  });

/** `\qty(...)` only sizes its brackets; `\qty{...}` sets braces. */
export const QUANTITY = macro("g", tex`\IfValueT{#1}{\left\{#1\right\}}`);

/** Its commands that no other package defines otherwise. They are understood even if it is not loaded. */
export const PHYSICS_NAMES: Commands = {
  ...each("dv derivative odv", derivative(tex`\mathrm{d}`)),
  ...each("pdv pderivative partialderivative", derivative(tex`\partial`)),
  ...each("dd differential", macro("o g", tex`\,\mathrm{d}\IfValueT{#1}{^{#1}}\IfValueT{#2}{#2}`)),
  quantity: QUANTITY,
  pqty: enclosing("(", ")"),
  bqty: enclosing("[", "]"),
  Bqty: enclosing(tex`\{`, tex`\}`),
  ...each("vqty absolutevalue", enclosing("|", "|")),
  norm: enclosing(tex`\|`, tex`\|`),
  flatfrac: macro("mm", tex`\left.#1\middle/#2\right.`),
  ...each(
    "eval evaluated",
    macro("s g d(| d[|", tex`\left.\IfValueT{#2}{#2}\IfValueT{#3}{#3}\IfValueT{#4}{#4}\right|`),
  ),
};

/** `\sin[2](x)` is a square. Without the round brackets, the square ones hold the argument. */
const withPower = (name: string): Meaning =>
  command((engine, use) => {
    const { input, page } = engine;
    page.write({ ...use, text: `\\${name}` });
    const power = input.attempt(() => {
      const tokens = input.optional();
      return input.peek()?.text === "(" ? tokens : undefined;
    });
    if (power) engine.insert("^{#1}", use, [power]);
  });

const FUNCTIONS = "sin cos tan csc sec cot sinh cosh tanh csch sech coth arcsin arccos arctan asin acos atan log ln";
const WORDS = "if then else otherwise unless given using assume since let for all even odd integer and or as in";

/** What loading the package adds or changes. */
export const PHYSICS: Commands = {
  ...PHYSICS_NAMES,
  ...Object.fromEntries(FUNCTIONS.split(" ").map((name) => [name, withPower(name)])),
  ...Object.fromEntries(WORDS.split(" ").map((word) => [`q${word}`, macro("s", tex`\quad\text{${word}}\quad `)])),
  ...each("qq qqtext", macro("s m", tex`\quad\text{#2}\quad `)),
  ...each("qc qcomma", macro("", tex`,\quad `)),
  order: macro("s m", tex`\mathcal{O}(#2)`),
  ...each("vb vectorbold", macro("s m", tex`\mathbf{#2}`)),
  ...each("va vectorarrow", macro("s m", tex`\vec{#2}`)),
  ...each("vu vectorunit", macro("s m", tex`\hat{\mathbf{#2}}`)),
  ...each("grad gradient div divergence curl laplacian", macro("", tex`\nabla `)),
  ...each("vdot dotproduct cross cp crossproduct", macro("", tex`\otimes `)),
  var: macro("", tex`\delta `),
  pmqty: macro("m", matrix("pmatrix")),
  bmqty: macro("m", matrix("bmatrix")),
  ...each("vmqty mdet", macro("m", matrix("vmatrix"))),
  mqty: macro("d() o d||", tex`\IfValueT{#1}{\pmqty{#1}}\IfValueT{#2}{\bmqty{#2}}\IfValueT{#3}{\vmqty{#3}}`),
};
