import type { Rule } from './rule.js';
import { buildSettings } from './rules/build-settings.js';
import { capabilityCollision } from './rules/capability-collision.js';
import { capabilityMismatch } from './rules/capability-mismatch.js';
import { changedValue } from './rules/changed-value.js';
import { clearedClassification } from './rules/cleared-classification.js';
import { combinedCategory } from './rules/combined-category.js';
import { connectionContract } from './rules/connection-contract.js';
import { connectionCycle } from './rules/connection-cycle.js';
import { deprecatedDnsName } from './rules/deprecated-dns-name.js';
import { dnsTemplate } from './rules/dns-template.js';
import { droppedEventTarget } from './rules/dropped-event-target.js';
import { duplicateBlock } from './rules/duplicate-block.js';
import { duplicateCapability } from './rules/duplicate-capability.js';
import { duplicateFile } from './rules/duplicate-file.js';
import { extraDocument } from './rules/extra-document.js';
import { fileName } from './rules/file-name.js';
import { globalTarget } from './rules/global-target.js';
import { ignoredVersion } from './rules/ignored-version.js';
import { interpolation } from './rules/interpolation.js';
import { interpolationCycle } from './rules/interpolation-cycle.js';
import { invalidName } from './rules/invalid-name.js';
import { invalidSwitch } from './rules/invalid-switch.js';
import { invalidValue } from './rules/invalid-value.js';
import { keyOrder } from './rules/key-order.js';
import { literalSecret } from './rules/literal-secret.js';
import { lockFile } from './rules/lock-file.js';
import { lostPin } from './rules/lost-pin.js';
import { mapKey } from './rules/map-key.js';
import { maskedSecret } from './rules/masked-secret.js';
import { missingConnection } from './rules/missing-connection.js';
import { missingKey } from './rules/missing-key.js';
import { missingModule } from './rules/missing-module.js';
import { missingTemplate } from './rules/missing-template.js';
import { misspeltTarget } from './rules/misspelt-target.js';
import { moduleCategory } from './rules/module-category.js';
import { moduleManifest } from './rules/module-manifest.js';
import { modulePackage } from './rules/module-package.js';
import { moduleSyntax } from './rules/module-syntax.js';
import { overrideOnlyCapability } from './rules/override-only-capability.js';
import { overrideSection } from './rules/override-section.js';
import { overrideWithoutBase } from './rules/override-without-base.js';
import { redundantOverride } from './rules/redundant-override.js';
import { removedEntry } from './rules/removed-entry.js';
import { settings } from './rules/settings.js';
import { undeclaredTarget } from './rules/undeclared-target.js';
import { unknownChannel } from './rules/unknown-channel.js';
import { unknownConnection } from './rules/unknown-connection.js';
import { unknownEnvironment } from './rules/unknown-environment.js';
import { unknownKey } from './rules/unknown-key.js';
import { unknownModule } from './rules/unknown-module.js';
import { unknownTarget } from './rules/unknown-target.js';
import { unknownVariable } from './rules/unknown-variable.js';
import { unknownVersion } from './rules/unknown-version.js';
import { unquotedTemplate } from './rules/unquoted-template.js';
import { encoding, yamlSyntax, yamlLimit, emptyFile, duplicateKey } from './rules/unreadable.js';
import { unreleased } from './rules/unreleased.js';
import { unsetVariable } from './rules/unset-variable.js';
import { unusedFile } from './rules/unused-file.js';
import { variableType } from './rules/variable-type.js';
import { wrongType } from './rules/wrong-type.js';

/** In the order of the reference page. */
export const RULES: readonly Rule[] = [
  encoding,
  yamlSyntax,
  yamlLimit,
  emptyFile,
  duplicateKey,
  unquotedTemplate,
  extraDocument,
  wrongType,
  unknownKey,
  missingKey,
  invalidValue,
  invalidName,
  keyOrder,
  changedValue,
  maskedSecret,
  literalSecret,
  interpolation,
  interpolationCycle,
  duplicateBlock,
  missingModule,
  unknownModule,
  unknownVersion,
  unreleased,
  moduleCategory,
  capabilityMismatch,
  duplicateCapability,
  capabilityCollision,
  unknownVariable,
  unknownConnection,
  variableType,
  mapKey,
  unsetVariable,
  missingConnection,
  connectionContract,
  connectionCycle,
  globalTarget,
  unknownTarget,
  misspeltTarget,
  undeclaredTarget,
  unknownChannel,
  missingTemplate,
  dnsTemplate,
  deprecatedDnsName,
  buildSettings,
  overrideSection,
  overrideWithoutBase,
  ignoredVersion,
  lostPin,
  overrideOnlyCapability,
  clearedClassification,
  droppedEventTarget,
  redundantOverride,
  removedEntry,
  duplicateFile,
  fileName,
  unusedFile,
  unknownEnvironment,
  moduleManifest,
  combinedCategory,
  moduleSyntax,
  modulePackage,
  settings,
  lockFile,
  invalidSwitch,
];
