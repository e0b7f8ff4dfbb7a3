import { messageOf, RemoteError } from '../failure.js';
import type { Connection } from './connection.js';
import { hasStatus, unlessAbsent } from './errors.js';

/** Stale labels go first, so that none stays behind where a new one cannot be added. */
export async function setLabels(
  api: Connection,
  issue_number: number,
  { add, remove }: { add: string[]; remove: string[] },
): Promise<void> {
  if (add.length + remove.length === 0) return;
  const shown = await api.all('GET /repos/{owner}/{repo}/issues/{issue_number}/labels', { issue_number });
  const present = shown.map(({ name }) => name);
  for (const name of present.filter((label) => among(remove, label) && !among(add, label))) {
    await unlessAbsent(
      api.send('DELETE /repos/{owner}/{repo}/issues/{issue_number}/labels/{name}', { issue_number, name }),
    );
  }
  const labels = add.filter((name) => !among(present, name));
  if (labels.length === 0) return;
  try {
    await api.send('POST /repos/{owner}/{repo}/issues/{issue_number}/labels', { issue_number, labels });
  } catch (error) {
    if (!hasStatus(error, 403, 422)) throw error;
    const advice = `Adding a label that does not exist yet takes "issues: write". Grant that, or create ${labels.join(', ')} in the repository.`;
    throw new RemoteError(`${messageOf(error)} ${advice}`, 403);
  }
}

function among(names: string[], name: string): boolean {
  return names.some((other) => other.toLowerCase() === name.toLowerCase());
}
