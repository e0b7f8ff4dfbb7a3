import { posix } from 'node:path';
import type { Log, ReportingDescriptor } from 'sarif';
import manifest from '../../package.json' with { type: 'json' };
import type { Diagnostic, Severity } from '../diagnostic.js';

interface Described {
  name: string;
  severity: Severity;
  summary: string;
}

/** Findings as a SARIF 2.1.0 log. `root` is the root's folder in the repository, which code scanning's paths start at. */
export function toSarif(diagnostics: readonly Diagnostic[], rules: readonly Described[], root = ''): Log {
  const ids = [...new Set(diagnostics.map(({ rule }) => rule))].sort();
  const describe = (id: string): ReportingDescriptor => {
    const rule = rules.find(({ name }) => name === id);
    return {
      id,
      ...(rule && { shortDescription: toMessage(rule.summary), defaultConfiguration: { level: rule.severity } }),
    };
  };
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: manifest.name, version: manifest.version, rules: ids.map(describe) } },
        columnKind: 'utf16CodeUnits',
        results: diagnostics.map(({ rule, severity, message, file, line, column, endLine, endColumn }) => ({
          ruleId: rule,
          ruleIndex: ids.indexOf(rule),
          level: severity,
          message: toMessage(message),
          locations: [
            {
              physicalLocation: {
                artifactLocation: { uri: toUri(posix.join(root, file)), uriBaseId: '%SRCROOT%' },
                region: { startLine: line, startColumn: column, endLine, endColumn },
              },
            },
          ],
        })),
      },
    ],
  };
}

function toUri(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/');
}

/** SARIF doubles a literal brace, since `{0}` is a placeholder. */
function toMessage(text: string): { text: string } {
  return { text: text.replace(/[{}]/g, '$&$&') };
}
