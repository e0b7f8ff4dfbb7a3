output "log_group" {
  value       = terraform_data.logs.input.name
  description = "Where the API writes its logs."
}

output "total_cpu" {
  value       = var.replicas * var.cpu
  description = "CPU units across all replicas."
}
