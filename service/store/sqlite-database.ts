import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, UsageError } from '../../src/failure.js';
import type { Value } from './records.js';

/** A SQLite connection. Parameters are `$1`, `$2` and so on. */
export interface Database {
  all<Row>(text: string, values?: Value[]): Row[];
  run(text: string, values?: Value[]): number;
  close(): void;
}

interface Statement {
  all(values: Value[]): unknown[];
  run(values: Value[]): { changes: number };
}

/** A checkpoint holds up the webhook that sets it off, and each webhook writes about eight pages. These are 16 MB. */
const CHECKPOINT_PAGES = 4000;

/**
 * The database in `folder`, for this process alone. The operating system holds SQLite's lock on the file, so it ends
 * with the process, however that ends.
 */
export async function openDatabaseFile(folder: string): Promise<Database> {
  const { default: Libsql } = await import('libsql').catch((error: unknown) => {
    throw new UsageError(
      `The SQLite store needs the package libsql, which did not load (${messageOf(error).split('\n')[0]}). ` +
        'Run "npm install" where nullstone-gitops is, or set DATABASE_URL to use PostgreSQL.',
    );
  });
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const connection = new Libsql(join(folder, 'service.db'));
    connection.exec('pragma locking_mode = exclusive; pragma journal_mode = wal; pragma synchronous = full');
    connection.exec(`pragma wal_autocheckpoint = ${CHECKPOINT_PAGES}`);
    connection.exec('begin exclusive; commit');
    return withStatements({ prepare: (text) => connection.prepare<[Value[]]>(text) }, () => {
      // libsql keeps the connection until its statements are collected, so the lock is given up explicitly.
      connection.exec('pragma journal_mode = delete; pragma locking_mode = normal; select 1 from sqlite_schema');
      connection.close();
    });
  } catch (error) {
    throw new UsageError(
      (error as { code?: string }).code === 'SQLITE_BUSY'
        ? `Another process is using the database in ${folder}. Stop it, or set DATABASE_URL to run several replicas.`
        : `Cannot open the database in ${folder} (${messageOf(error)}). Check DATA_DIR.`,
    );
  }
}

/** A database that ends with the process and needs no native code, for the demo. */
export async function openDatabaseInMemory(): Promise<Database> {
  const { default: wasm } = await import('node-sqlite3-wasm');
  const connection = new wasm.Database(':memory:');
  return withStatements(connection, () => connection.close());
}

function withStatements(connection: { prepare(text: string): Statement }, close: () => void): Database {
  const statements = new Map<string, Statement>();
  let open = true;
  const use = <T>(text: string, action: (statement: Statement) => T): T => {
    if (!open) throw new Error('The database is closed.');
    const statement = statements.get(text) ?? connection.prepare(text.replaceAll(/\$(?=\d)/g, '?'));
    // A statement that failed is not kept: it may report its old error again.
    statements.delete(text);
    const result = action(statement);
    statements.set(text, statement);
    return result;
  };
  return {
    all: <Row>(text: string, values: Value[] = []) => use(text, (statement) => statement.all(values) as Row[]),
    run: (text, values = []) => use(text, (statement) => statement.run(values).changes),
    close() {
      if (open) close();
      open = false;
    },
  };
}
