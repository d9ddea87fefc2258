import { difference } from "../../expr/tidy.js";
import { type Bind, bind } from "../../expr/tree.js";
import { Ball } from "../../numeric/ball.js";
import { Indeterminate, OutsideDomain } from "../../numeric/failure.js";
import { allowanceFor, attainableBits, bestOf, mayHideFeatures, within } from "../effort.js";
import { overEmptyRange } from "../empty-range.js";
import { type Frame, Infinite, isFailure, outcome } from "../frame.js";
import { orientation } from "../roots/zeros.js";
import type { Value } from "../value.js";
import { writtenOut } from "../written-out.js";
import { cutAtPeaks, cutAtSingularPoints, cutIntoBranches } from "./cuts.js";
import { estimateIntegral } from "./double-exponential.js";
import { integrateOscillation, oscillationAt } from "./oscillation.js";
import { movingParts, type Piece } from "./piece.js";
import { encloseIntegral } from "./rigorous.js";

const GUARD_BITS = 16;
/** An estimate's last halving of the step only confirms it, so it is asked for fewer bits. */
const ESTIMATE_SHARE = 0.65;

const totalOver = (pieces: readonly Piece[], integrate: (piece: Piece) => Ball): Ball =>
  pieces.reduce((total, piece) => total.add(integrate(piece), piece.frame.bits), Ball.ZERO);

function goalFor({ body, variable, lo, hi, frame }: Piece): number {
  return Math.min(frame.bits - GUARD_BITS, attainableBits(bind("integrate", body, variable, [lo, hi]), frame));
}

function integrateSmooth(piece: Piece): Ball {
  const goal = goalFor(piece);
  const enclosure = within(2 * allowanceFor(piece.frame), () => encloseIntegral(piece, goal));
  if (enclosure instanceof OutsideDomain) throw enclosure;
  return bestOf(
    piece.frame,
    isFailure(enclosure) ? undefined : enclosure,
    () => {
      const rough = Math.ceil(Math.max(24, ESTIMATE_SHARE * goal));
      const frame = piece.frame.at(Math.min(piece.frame.bits, rough + 12));
      return totalOver(cutAtPeaks(piece), (part) => estimateIntegral({ ...part, frame }, rough));
    },
    () => mayHideFeatures(piece.body, piece.variable, piece.frame),
  );
}

function integrateSettled(piece: Piece): Ball {
  const branches = within(allowanceFor(piece.frame), () => cutIntoBranches(piece));
  if (branches instanceof OutsideDomain) throw new Indeterminate(branches.message);
  if (isFailure(branches)) throw branches;
  return totalOver(branches.flatMap(cutAtSingularPoints), integrateSmooth);
}

function integrate(piece: Piece): Ball {
  const oscillation = oscillationAt(piece, 1) ?? oscillationAt(piece, -1);
  if (!oscillation) return integrateSettled(piece);
  const tail = integrateOscillation(oscillation, goalFor(piece), integrateSettled);
  return integrate(oscillation.rest).add(tail, piece.frame.bits);
}

/** Over a range whose ends cannot be told apart: its length times the integrand's range. */
function integrateSliver({ body, variable, lo, hi, frame }: Piece): Ball {
  const range = outcome(() => frame.with(variable, frame.ball(lo).union(frame.ball(hi), frame.bits)).ball(body));
  if (isFailure(range)) throw new Indeterminate("the range of an integral may be empty");
  return range.mul(frame.ball(difference(hi, lo)), frame.bits);
}

export function evaluateIntegral(node: Bind, outer: Frame): Value {
  if (node.args.length < 2) throw new Indeterminate("an antiderivative has no value of its own");
  const frame = outer.at(outer.bits + GUARD_BITS);
  const order = orientation(node.args[0], node.args[1], frame);
  if (order === 0) return overEmptyRange(node, outer);
  const [lo, hi] = order === -1 ? node.args.toReversed() : node.args;
  const body = writtenOut(node.body, node.variable, frame);
  const piece: Piece = { body, variable: node.variable, lo, hi, frame };
  const wasCertified = frame.run.certified;
  const result = within(8 * allowanceFor(frame), () => (order ? integrate(piece) : integrateSliver(piece)));
  if (!isFailure(result)) return order === -1 ? result.neg() : result;
  const tookDerivatives = movingParts(node).some((part) => part.kind === "bind" && part.op === "diff");
  if (tookDerivatives || wasCertified !== frame.run.certified) throw new Indeterminate(result.message);
  throw result instanceof Infinite ? new OutsideDomain(result.message) : result;
}
