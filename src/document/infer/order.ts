import type { Link } from "../read/link.js";
import { subjectOf } from "./facts.js";

/** The conclusion of a theorem is decided after its proof, which must not lean on it. */
function afterTheirProofs(links: readonly Link[]): Link[] {
  const lastOfProof = new Map(links.flatMap((link) => (link.part.theorem ? [[link.part.theorem, link] as const] : [])));
  const waiting = new Map<Link, Link[]>();
  const ordered: Link[] = [];
  for (const link of links) {
    const last = link.chain[0].isConclusion && !link.hint ? lastOfProof.get(link.part) : undefined;
    if (last) waiting.set(last, [...(waiting.get(last) ?? []), link]);
    else ordered.push(link, ...(waiting.get(link) ?? []));
  }
  return ordered;
}

/** The definitions that follow a display after "where" are needed before it. */
function explanationsFirst(links: readonly Link[]): Link[] {
  const ordered: Link[] = [];
  let [explained, display] = [0, -1];
  for (const link of links) {
    const [head] = link.chain;
    const isEarly =
      link.isExplanation && !link.hint && head.formula !== undefined && subjectOf(head.formula) !== undefined;
    if (isEarly) ordered.splice(explained++, 0, link);
    else if (link.isDisplay && !link.isExplanation && link.display !== display && head === link)
      [explained, display] = [ordered.push(link) - 1, link.display];
    else ordered.push(link);
  }
  return ordered;
}

/** The links in the order in which each may lean on those before it. */
export const inOrderOfProof = (links: readonly Link[]): Link[] => afterTheirProofs(explanationsFirst(links));
