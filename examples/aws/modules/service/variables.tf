variable "prefix" {
  type        = string
  description = "Starts the name of everything in this environment."
}

variable "image" {
  type        = string
  description = "The container's image, with its tag."
}

variable "cpu" {
  type        = number
  default     = 256
  description = "CPU units for each task, where 1024 is one core. A task gets twice as many megabytes of memory."
}

variable "env_vars" {
  type        = map(string)
  default     = {}
  description = "The app's environment variables. Nullstone fills this in."
}
