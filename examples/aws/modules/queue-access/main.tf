variable "app_metadata" {
  type        = map(string)
  description = "The prefix of the names in this environment, and the role that the app runs as. The app passes them in."
}

variable "queue" {
  type        = string
  default     = "jobs"
  description = "The queue's name, after the environment's prefix."
}

data "aws_sqs_queue" "this" {
  name = "${var.app_metadata["prefix"]}-${var.queue}"
}

resource "aws_iam_role_policy" "this" {
  name = "queue-${var.queue}"
  role = var.app_metadata["role_name"]
  policy = jsonencode({
    Version = "2012-10-17"
    Statement = [{
      Effect   = "Allow"
      Action   = "sqs:SendMessage"
      Resource = data.aws_sqs_queue.this.arn
    }]
  })
}

output "env" {
  value       = [{ name = "QUEUE_URL", value = data.aws_sqs_queue.this.url }]
  description = "Added to the app's environment."
}
