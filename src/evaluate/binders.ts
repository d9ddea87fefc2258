import type { Bind } from "../expr/tree.js";
import { evaluateDerivative } from "./derivative-at.js";
import type { Frame } from "./frame.js";
import { evaluateIntegral } from "./integral/integral.js";
import { evaluateLimit } from "./limit.js";
import { evaluateRoot } from "./roots/root.js";
import { evaluateSeries } from "./series/sum.js";
import type { Value } from "./value.js";

export function evaluateBinder(node: Bind, frame: Frame): Value {
  switch (node.op) {
    case "subs":
      return frame.with(node.variable, frame.value(node.args[0])).value(node.body);
    case "diff":
      return evaluateDerivative(node, frame);
    case "sum":
    case "product":
      return evaluateSeries(node, frame);
    case "integrate":
      return evaluateIntegral(node, frame);
    case "limit":
      return evaluateLimit(node, frame);
    case "root":
      return evaluateRoot(node, frame);
  }
}
