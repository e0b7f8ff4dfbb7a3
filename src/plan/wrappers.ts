// What CI systems, Terragrunt and Windows shells do to a line of the tool's output, and how to undo it.

/** What GitHub Actions, GitLab, Azure Pipelines and Jenkins put before each line. */
const STAMP =
  /^(?:\[?\d{4}-\d\d-\d\dT[\d:.]{8,20}(?:Z|[-+]\d\d:?\d\d)\]?(?: \d\d[OE]\+?)?|\d\d:\d\d:\d\d (?= |$))(?: |$)/;
/** `gh run view --log` puts the job and the step before the stamp. */
const JOB_AND_STEP = /^[^\t]+\t[^\t]+\t(?=\d{4}-\d\d-\d\dT)/;
const TOOL = String.raw`(?:terraform|tofu)(?:\.exe)?`;
const TERRAGRUNT = new RegExp(
  String.raw`^\d\d:\d\d:\d\d\.\d{3} (?<level>[A-Z]{4,6}) {1,3}(?:\[(?<unit>[^\]]{1,512})\] )?(?<tool>${TOOL}:(?: |$))?`,
);
/** Windows PowerShell names the program before the first line of its standard error. */
const POWERSHELL = new RegExp(`^${TOOL} : `);

const BOX = '╷│╵├─';
/** The characters of `BOX` when their UTF-8 is read in a Windows code page: 437, 850, 852, 866 and 1252. */
const MISREAD = new Map(
  [
    'Γò╖ Γöé Γò╡ Γö£ ΓöÇ',
    'ÔòÀ Ôöé ÔòÁ Ôö£ ÔöÇ',
    'ÔĽĚ Ôöé ÔĽÁ Ôöť ÔöÇ',
    'тХ╖ тФВ тХ╡ тФЬ тФА',
    'â•· â”‚ â•µ â”œ â”€',
  ].flatMap((page) => page.split(' ').map((misread, index) => [misread, BOX.charAt(index)] as const)),
);
const MISREAD_BOX = new RegExp([...MISREAD.keys()].join('|'), 'g');
/** A box in any other encoding cannot be put back, but the headline in it must still be seen. */
const UNKNOWN_BOX = /^(?!│)[?\u0080-\uffff]{1,3} (?=(?:Error|Warning): )/;

/** The line as the tool printed it, and the Terragrunt unit that it came from. */
export function unwrap(wrapped: string): { text: string; unit?: string } {
  const stamped = wrapped.includes('\t') ? wrapped.replace(JOB_AND_STEP, '') : wrapped;
  const line = stamped.replace(STAMP, '').replace(POWERSHELL, '');
  const match = TERRAGRUNT.exec(line);
  if (!match) return { text: repairBox(line) };
  const { level, unit, tool } = match.groups ?? {};
  const rest = line.slice(match[0].length);
  if (tool) return { text: repairBox(rest), unit };
  return { text: level === 'ERROR' ? `Error: ${rest}` : line };
}

function repairBox(line: string): string {
  if (line.charCodeAt(0) < 0x80 && !line.startsWith('?')) return line;
  return line.replace(MISREAD_BOX, (misread) => MISREAD.get(misread) ?? misread).replace(UNKNOWN_BOX, '');
}
