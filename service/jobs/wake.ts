import type { Service } from '../service.js';
import type { RepositoryTask } from '../task.js';

const timers = new WeakMap<Service, Map<string, NodeJS.Timeout>>();

/**
 * Has catch-up look at a repository when a soak or a freeze ends, if that is before its next look. A timer that a restart
 * loses is set again by the look at start.
 */
export function wakeAt(
  service: Service,
  { repository, installation }: RepositoryTask,
  branch: string,
  time: number | undefined,
): void {
  const own = timers.get(service) ?? new Map<string, NodeJS.Timeout>();
  const key = `${repository} ${branch}`;
  timers.set(service, own);
  clearTimeout(own.get(key));
  own.delete(key);
  const delay = (time ?? Infinity) - Date.now();
  if (delay > service.config.timings.catchUp) return;
  const look = (): void => {
    own.delete(key);
    // If the store is away, the next regular look will do.
    service.store.enqueue({ kind: 'catch-up', repository, installation }).then(
      () => service.wake(),
      () => undefined,
    );
  };
  own.set(key, setTimeout(look, Math.max(delay, 0) + 50).unref());
}
