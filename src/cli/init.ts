import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Command } from "commander";
import { InputError } from "../base/input-error.js";
import { describeFileError } from "../base/text-file.js";
import { jsonSchema } from "../derivation/schema.js";
import { jsonText } from "../report/safe-text.js";
import { examples } from "./options.js";
import { emit, say } from "./terminal.js";

const SCHEMA_NAME = "derivation.schema.json";

const STARTER = String.raw`# yaml-language-server: $schema=${SCHEMA_NAME}
# Replace these steps with your own, then run "derivcheck check" on this file.
title: The range of a projectile

# Symbols are real. Say here what else is known about them.
assume: [v > 0, g > 0, 0 < theta < pi/2]
# integers: [n]
# functions: [f]                 # arbitrary smooth functions
# random: {X: "Normal(mu, s2)"}  # for E(...), Var(...) and Pr(...)

# Abbreviations, with or without arguments.
define:
  x(t): v*t*cos(theta)
  y(t): v*t*sin(theta) - g*t^2/2

steps:
  # A "given" is taken on trust: a model, a definition or a cited theorem.
  - id: lands
    given: y(T) = 0 and T > 0

  # A "claim" is checked, against the assumptions and the steps that "from" names.
  - id: time
    claim: T = 2*v*sin(theta)/g
    from: [lands]

  # LaTeX goes between $ signs.
  - id: range
    claim: $x(T) = \frac{v^2 \sin(2\theta)}{g}$
    from: [time]

  # A known error. It is checked like any step, and so is its correction.
  - id: height
    claim: y(T/2) = v^2*sin(theta)^2/g
    from: [time]
    expect: refuted
    correction: y(T/2) = v^2*sin(theta)^2/(2*g)

# Reference values, for "derivcheck values". Lists make a grid.
values:
  - id: range
    expr: v^2*sin(2*theta)/g
    at: {v: [10, 20], theta: pi/6, g: 9.81}
    from: [range]
`;

function init(path: string): void {
  if (path === "-") {
    emit(STARTER);
    return;
  }
  if (!/\.ya?ml$/i.test(path)) throw new InputError(`the starter file is YAML: name it ${path}.yaml`);
  const schema = join(dirname(path), SCHEMA_NAME);
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, STARTER, { flag: "wx" });
    if (!existsSync(schema)) writeFileSync(schema, jsonText(jsonSchema()));
  } catch (error) {
    const exists = (error as NodeJS.ErrnoException).code === "EEXIST";
    throw new InputError(
      `cannot write ${path}: ${exists ? "it exists already; choose another name" : describeFileError(error)}`,
    );
  }
  say(`wrote ${path}, with ${SCHEMA_NAME} beside it for editors. Next: derivcheck check ${path}`);
}

export function addInitCommands(program: Command): void {
  program
    .command("init")
    .description("write a commented starter file")
    .argument("[file]", "its name, or - for standard output", "derivation.yaml")
    .addHelpText("after", examples("derivcheck init model.yaml"))
    .action(init);
  program
    .command("schema")
    .description("print the JSON Schema of derivation files")
    .addHelpText("after", examples(`derivcheck schema > ${SCHEMA_NAME}`))
    .action(() => emit(jsonText(jsonSchema())));
}
