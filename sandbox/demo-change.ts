const MAIN_TF = 'modules/api/main.tf';
const PRODUCTION = '.nullstone/production.yml';

const QUEUE = `
resource "terraform_data" "order_queue" {
  input = {
    name            = "shop-orders"
    retention_hours = 96
  }
}
`;

/** The demo's pull request against the example. examples/demo holds Terraform's recorded plan and apply of it in dev. */
export function demoChange(example: Record<string, string | Buffer>): { title: string; files: Record<string, string> } {
  return {
    title: 'Queue orders, keep logs longer and scale production',
    files: {
      [MAIN_TF]: String(example[MAIN_TF]).replace('retention_days = 14', 'retention_days = 30') + QUEUE,
      [PRODUCTION]: String(example[PRODUCTION]).replace('replicas: 4', 'replicas: 6'),
    },
  };
}
