import type { Files, Version } from './model.js';

/** Calls each capability, and has one resource for each of a capability's connections. */
const CAPABILITIES = `{{ range .ExceptNeedsDestroyed }}
module "{{ .TfModuleName }}" {
  source       = "{{ .Source }}/any"
  version      = "{{ .SourceVersion }}"
  app_metadata = {}
{{- range $name, $variable := .Variables }}{{ if $variable.HasValue }}
  {{ $name }} = jsondecode({{ $variable.Value | to_json_string }})
{{- end }}{{ end }}
}

resource "terraform_data" "{{ .TfModuleName }}_connections" {
  input = {
{{- range $name, $connection := .Connections }}{{ if $connection.EffectiveTarget }}
    "{{ $name }}" = "{{ $connection.EffectiveTarget.BlockName }}"
{{- end }}{{ end }}
  }
}
{{ end }}`;

/** The package of a made-up module. It needs no provider, and its one resource changes with its version and values. */
export function madeUpFiles(category: string, { version, manifest }: Version): Files {
  const variables = Object.entries(manifest.variables ?? {}).filter(([name]) => /^[a-z_][\w-]*$/i.test(name));
  const main = [
    '# The sandbox made this module up. It creates nothing outside the state.',
    ...variables.map(
      ([name, { sensitive }]) => `variable "${name}" {\n  default   = null\n  sensitive = ${sensitive === true}\n}`,
    ),
    // Without the unset variables, the module can gain one and still plan no change.
    [
      'resource "terraform_data" "this" {',
      '  input = { for name, value in {',
      `    module_version = "${version}"`,
      ...variables.filter(([, { sensitive }]) => !sensitive).map(([name]) => `    ${name} = var.${name}`),
      '  } : name => value if value != null }',
      '}',
    ].join('\n'),
    ...Object.keys(manifest.outputs ?? {}).map((name) => `output "${name}" {\n  value = "made-up"\n}`),
  ];
  const files: Files = new Map([['main.tf', Buffer.from(`${main.join('\n\n')}\n`)]]);
  if (category === 'app') files.set('capabilities.tf.tmpl', Buffer.from(CAPABILITIES));
  return files;
}
