import type { Rational } from "../base/rational.js";

interface Child {
  readonly id: number;
}

/** What a node holds besides its arguments. */
interface Details {
  readonly value?: Rational;
  readonly decimal?: boolean;
  readonly name?: string;
  readonly orders?: readonly number[];
  readonly op?: string;
  readonly body?: Child;
  readonly variable?: string;
  readonly condition?: object;
}

/** Nodes of every kind have the same fields, so that V8 sees one shape wherever trees are walked. */
interface SharedNode extends Details, Child {
  readonly kind: string;
  readonly args: readonly Child[];
  readonly label: string;
  readonly hash: number;
  readonly notes: unknown[] | undefined;
}

/** The newest nodes are held strongly, since making and reading a WeakRef costs more than making the node. */
const MOST_RECENT = 1 << 17;
const HASH_MASK = (1 << 30) - 1;

const recent = new Map<number, SharedNode>();
const older = new Map<number, WeakRef<SharedNode>[]>();
let nextId = 0;
let firstRecentId = 0;
let sweepAt = 2 * MOST_RECENT;

function hashOf(kind: string, label: string, args: readonly Child[]): number {
  let hash = kind.charCodeAt(0);
  for (let i = 0; i < label.length; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ label.charCodeAt(i), 0x85ebca6b);
  for (let i = 0; i < args.length; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ args[i].id, 0x9e3779b1);
  return (hash ^ (hash >>> 16)) & HASH_MASK;
}

function matches(node: SharedNode, kind: string, label: string, args: readonly Child[]): boolean {
  if (node.kind !== kind || node.label !== label || node.args.length !== args.length) return false;
  for (let i = 0; i < args.length; i++) if (node.args[i] !== args[i]) return false;
  return true;
}

function weakenRecent(): void {
  if (older.size > sweepAt) {
    for (const [hash, references] of older) {
      const alive = references.filter((reference) => reference.deref());
      if (alive.length > 0) older.set(hash, alive);
      else older.delete(hash);
    }
    sweepAt = 2 * Math.max(MOST_RECENT, older.size);
  }
  for (const node of recent.values()) {
    if (node.id >= firstRecentId) older.set(node.hash, [new WeakRef(node), ...(older.get(node.hash) ?? [])]);
  }
  recent.clear();
  firstRecentId = nextId;
}

function create(kind: string, label: string, args: readonly Child[], hash: number, details?: Details): SharedNode {
  return {
    kind,
    id: nextId++,
    // A node outlives the call that made it, and the caller may go on to change its array.
    args: args.slice(),
    label,
    hash,
    notes: undefined,
    value: details?.value,
    decimal: details?.decimal,
    name: details?.name,
    orders: details?.orders,
    op: details?.op,
    body: details?.body,
    variable: details?.variable,
    condition: details?.condition,
  };
}

/** The one node of this kind with these arguments and this label, which must tell different details apart. */
export function intern(kind: string, label: string, args: readonly Child[], details?: Details): unknown {
  if (recent.size > MOST_RECENT) weakenRecent();
  const hash = hashOf(kind, label, args);
  let slot = hash;
  for (let node = recent.get(slot); node; node = recent.get(++slot)) if (matches(node, kind, label, args)) return node;
  const survivor = older
    .get(hash)
    ?.map((reference) => reference.deref())
    .find((node) => node && matches(node, kind, label, args));
  const node = survivor ?? create(kind, label, args, hash, details);
  recent.set(slot, node);
  return node;
}
