variable "replicas" {
  type        = number
  default     = 1
  description = "How many copies of the API run."

  validation {
    condition     = var.replicas >= 1
    error_message = "At least one replica must run."
  }
}

variable "cpu" {
  type        = number
  default     = 256
  description = "CPU units for each replica, where 1024 is one core."
}

variable "payment_token" {
  type        = string
  default     = ""
  sensitive   = true
  description = "The payment provider's token. Set it in Nullstone, not in this repository."
}

variable "env_vars" {
  type        = map(string)
  default     = {}
  description = "The app's environment variables. Nullstone fills this in."
}
