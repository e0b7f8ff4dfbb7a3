/** Node's exit code for a top-level `await` that never ends. */
const UNFINISHED = 13;

/** A top-level `await` for CommonJS: a program that is left waiting for nothing fails, where Node would exit with 0. */
export function start(program: () => Promise<unknown>): void {
  const fail = (): void => void (process.exitCode ??= UNFINISHED);
  process.once('beforeExit', fail);
  void program().then(() => process.off('beforeExit', fail));
}
