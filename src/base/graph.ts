/**
 * Orders the nodes so that each follows those it needs, or finds a cycle, given with its first node again at the end.
 * It keeps its own stack, as a chain of steps can be longer than the call stack.
 */
export function dependencyOrder<T>(
  nodes: Iterable<T>,
  needs: (node: T) => Iterable<T>,
): { readonly order: T[]; readonly cycle?: T[] } {
  const done = new Set<T>();
  const onPath = new Set<T>();
  const stack: [node: T, pending: Iterator<T>][] = [];
  const enter = (node: T): void => {
    onPath.add(node);
    stack.push([node, needs(node)[Symbol.iterator]()]);
  };
  for (const start of nodes) {
    if (!done.has(start)) enter(start);
    while (stack.length > 0) {
      const [node, pending] = stack[stack.length - 1];
      const next = pending.next();
      if (next.done) {
        stack.pop();
        onPath.delete(node);
        done.add(node);
      } else if (onPath.has(next.value)) {
        const path = [...onPath];
        return { order: [...done], cycle: [...path.slice(path.indexOf(next.value)), next.value] };
      } else if (!done.has(next.value)) {
        enter(next.value);
      }
    }
  }
  return { order: [...done] };
}
