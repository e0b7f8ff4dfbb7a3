variable "name" {
  type        = string
  description = "The queue's name."
}

variable "visibility_timeout" {
  type        = number
  default     = 60
  description = "The seconds that a worker has for a message before another gets it."
}

resource "aws_sqs_queue" "this" {
  name                       = var.name
  visibility_timeout_seconds = var.visibility_timeout
  sqs_managed_sse_enabled    = true
}

output "url" {
  value       = aws_sqs_queue.this.url
  description = "Where messages are sent."
}
