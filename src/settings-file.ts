export const SETTINGS_FILE = '.github/nullstone-gitops.yml';
