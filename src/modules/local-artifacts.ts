import type { Entry } from '../repo/repo.js';

const CACHES = new Set([
  '.git',
  '.terraform',
  '.terragrunt-cache',
  '.external_modules',
  '.venv',
  '.pytest_cache',
  '__pycache__',
  'node_modules',
]);
const WORKSPACE_LINKS = new Set(['__backend__.tf', 'active-workspace.yml']);

/** Whether `name` is a folder that a tool fills with downloads. */
export function isCache(name: string): boolean {
  return CACHES.has(name.toLowerCase());
}

/**
 * Whether a tool left `name` among `siblings` in a working tree. Besides caches, these are what ties a folder to real
 * infrastructure: a test that found a developer's state or backend in its copy would destroy their resources.
 */
export function isLocalArtifact(name: string, siblings: readonly Entry[]): boolean {
  if (isCache(name) || WORKSPACE_LINKS.has(name)) return true;
  return name.startsWith('terraform.tfstate') && siblings.some((entry) => /\.(tf|tofu)(\.json)?$/.test(entry.name));
}
