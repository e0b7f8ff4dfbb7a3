/**
 * Cycles of a directed graph, each as its edges in order. Every tangle gives at least one, no node is in two, and the
 * time is linear. It keeps its own stack, since a chain may be thousands of nodes long.
 */
export function findCycles<Edge extends { to: string }>(graph: ReadonlyMap<string, readonly Edge[]>): Edge[][] {
  const cycles: Edge[][] = [];
  const done = new Set<string>();
  for (const start of graph.keys()) {
    if (done.has(start)) continue;
    const path = [{ node: start, next: 0 }];
    const depths = new Map([[start, 0]]);
    // The deepest node of the path that is in a reported cycle.
    let reported = -1;
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const edge = graph.get(step.node)?.[step.next++];
      if (!edge) {
        done.add(step.node);
        depths.delete(step.node);
        path.pop();
        reported = Math.min(reported, path.length - 1);
        continue;
      }
      const depth = depths.get(edge.to);
      if (depth === undefined && !done.has(edge.to)) {
        depths.set(edge.to, path.length);
        path.push({ node: edge.to, next: 0 });
      } else if (depth !== undefined && depth > reported) {
        cycles.push(path.slice(depth).flatMap(({ node, next }) => graph.get(node)?.[next - 1] ?? []));
        reported = path.length - 1;
      }
    }
  }
  return cycles;
}

/** `a -> b -> a`, shortened in the middle when long. */
export function describeCycle(cycle: readonly { to: string }[]): string {
  const names = [cycle.at(-1), ...cycle].map((edge) => edge?.to);
  return (names.length > 8 ? [...names.slice(0, 4), '...', ...names.slice(-3)] : names).join(' -> ');
}
