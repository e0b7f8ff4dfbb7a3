import { checkoutTree } from '../repo/checkout.js';
import { subfolder } from '../repo/repo.js';
import { findRoot, type Root } from './root.js';

/** `findRoot` for a command that packages files or compares them with a commit: it reads them as git would commit them. */
export function findCheckoutRoot(dir?: string): Root {
  const root = findRoot(dir);
  if (root.gitRoot === undefined) return root;
  return { ...root, repo: subfolder(checkoutTree(root.gitRoot, { env: process.env }), root.repo.outer?.path ?? '') };
}
