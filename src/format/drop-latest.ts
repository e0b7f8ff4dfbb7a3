import { entryOf, isMerge, mergedMaps } from '../yaml/read.js';
import { membersOf } from './layout.js';
import { isRemovable, removal } from './remove.js';
import { once, usesIn, type Pass } from './rewrite.js';

/** Without a module beside it, the version is a mistake for the linter to show, so it stays. */
export const dropLatest: Pass = ({ file, layout }) =>
  once(usesIn(file), ({ node }) => node).flatMap(({ node, module, moduleVersion }) => {
    if (node.kind !== 'map' || !module || moduleVersion?.value !== 'latest') return [];
    const member = membersOf(node).find(({ of }) => of === moduleVersion.pair);
    const coversAnother = node.pairs
      .filter(isMerge)
      .flatMap(mergedMaps)
      .some((map) => entryOf(map, 'module_version'));
    if (!member || coversAnother || !isRemovable(layout, node, member)) return [];
    return [removal(layout, node, new Set([member.of]))];
  });
