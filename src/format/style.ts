import { SECTIONS } from '../config/model.js';

/** The published orders. They are silent on other keys, which `fmt` leaves where they are. */
export const TOP_ORDER: readonly string[] = ['version', 'events', ...SECTIONS];
export const FIELD_ORDER: readonly string[] = [
  'module',
  'module_version',
  'connections',
  'vars',
  'environment',
  'capabilities',
];
