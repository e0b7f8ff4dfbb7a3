# terraform_data is built into Terraform, so this module plans and applies with no provider and no cloud account.

resource "terraform_data" "logs" {
  input = {
    name           = "shop-api"
    retention_days = 14
  }
}

resource "terraform_data" "service" {
  input = {
    replicas     = var.replicas
    cpu          = var.cpu
    memory       = var.cpu * 2
    health_check = "/health"
    log_group    = terraform_data.logs.input.name
    environment  = var.env_vars
  }
}

resource "terraform_data" "payments" {
  triggers_replace = var.payment_token
}
