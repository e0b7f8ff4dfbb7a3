// Stand-ins for the test tools: one kind records what the real tool prints, the other plays that back.
import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT, tempDir } from '../support/process.js';
import type { Scenario } from './scenarios.js';

/** By program and first argument, then by stream: `out`, `err`, `code` and the `report` that it wrote. */
type Recording = Record<string, string[]>;

const fixture = ({ name }: Scenario) => join(PROJECT, 'test/gate/fixtures', `${name.replace(/\W+/g, '-')}.json`);

/** A folder with an executable shell script for each entry. */
export function programs(scripts: Record<string, string>) {
  const folder = tempDir();
  for (const [name, script] of Object.entries(scripts)) {
    writeFileSync(join(folder, name), `#!/bin/sh\n${script}\n`);
    chmodSync(join(folder, name), 0o755);
  }
  return folder;
}

function standIns(scenario: Scenario, tape: string, middle: (program: string) => string) {
  const script = (program: string) => `PATH='${process.env.PATH}'
tape="${tape}/${program} $1"
report=$JUNIT_REPORT
for argument; do case $argument in --cucumber-json=*) report=\${argument#*=};; esac; done
${middle(program)}
cat "$tape.out"; cat "$tape.err" >&2; exit $(cat "$tape.code")`;
  return programs(Object.fromEntries(scenario.programs.map((program) => [program, script(program)])));
}

/** The folder for PATH whose programs replay the scenario's fixture. */
export function player(scenario: Scenario) {
  const recording: Recording = JSON.parse(readFileSync(fixture(scenario), 'utf8'));
  const tape = tempDir(Object.fromEntries(Object.entries(recording).map(([name, lines]) => [name, lines.join('\n')])));
  return standIns(
    scenario,
    tape,
    () => '[ -f "$tape.report" ] && sed "s|/scratch|${PWD%%/repository*}|g" "$tape.report" >"$report"',
  );
}

/** A folder to put first on PATH, and the function that saves what went through it as the scenario's fixture. */
export function recorder(scenario: Scenario) {
  const tape = tempDir();
  const folder = standIns(
    scenario,
    tape,
    (program) =>
      `${program} "$@" >"$tape.out" 2>"$tape.err"; printf $? >"$tape.code"; [ -f "$report" ] && cp "$report" "$tape.report"`,
  );
  const save = () => {
    const streams = readdirSync(tape).map((name) => [name, scrub(readFileSync(join(tape, name), 'utf8')).split('\n')]);
    writeFileSync(fixture(scenario), `${JSON.stringify(Object.fromEntries(streams), null, 2)}\n`);
  };
  return { folder, save };
}

function scrub(text: string) {
  return text
    .replace(/\/[\w./-]*\/nullstone-gitops-\w+/g, '/scratch')
    .replace(/\/[\w./-]*\/(site-packages|pkg\/mod)\//g, '/$1/')
    .replace(/ hostname="[^"]*"/g, '');
}
