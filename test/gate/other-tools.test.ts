import { spawnSync } from 'node:child_process';
import { describeWith, describeWithTool, onPath } from '../support/needs.js';
import { tempDir } from '../support/process.js';
import { testScenarios } from './real-tool.js';

const terraform = onPath('terraform');
const hasTftest = spawnSync('pytest', ['-p', 'tftest', '--markers'], { cwd: tempDir() }).status === 0;

describeWithTool('tofu', 'OpenTofu', () => testScenarios('tofu'));
describeWith('tftest', terraform && hasTftest, 'tftest', () => testScenarios('pytest'));
describeWith('terraform-compliance', terraform && onPath('terraform-compliance'), 'terraform-compliance', () =>
  testScenarios('terraform-compliance'),
);
