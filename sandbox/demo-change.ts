const MAIN_TF = 'modules/api/main.tf';
const CONFIG = '.nullstone/config.yml';

const QUEUE = `
variable "queue_retention_hours" {
  type        = number
  description = "How long an order waits in the queue before it is dropped."
}

resource "terraform_data" "order_queue" {
  input = {
    name            = "shop-orders"
    retention_hours = var.queue_retention_hours
  }
}
`;

/**
 * The demo's pull request against the example: the module gains a required variable, and the config sets it.
 * examples/demo holds Terraform's recorded plan and apply of it in dev.
 */
export function demoChange(example: Record<string, string | Buffer>): { title: string; files: Record<string, string> } {
  return {
    title: 'Queue orders for four days, and keep logs longer',
    files: {
      [MAIN_TF]: String(example[MAIN_TF]).replace('retention_days = 14', 'retention_days = 30') + QUEUE,
      [CONFIG]: String(example[CONFIG]).replace('      cpu: 256\n', '$&      queue_retention_hours: 96\n'),
    },
  };
}
