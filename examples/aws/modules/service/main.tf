data "aws_region" "this" {}

locals {
  name         = "${var.prefix}-api"
  app_metadata = { prefix = var.prefix, role_name = aws_iam_role.task.name }
  environment  = merge({ for entry in local.capability_env : entry.name => entry.value }, var.env_vars)
}

resource "aws_cloudwatch_log_group" "this" {
  name              = local.name
  retention_in_days = 14
}

resource "random_password" "session_key" {
  length  = 40
  special = false
}

resource "aws_secretsmanager_secret" "session_key" {
  name = "${local.name}/session-key"
}

resource "aws_secretsmanager_secret_version" "session_key" {
  secret_id     = aws_secretsmanager_secret.session_key.id
  secret_string = random_password.session_key.result
}

resource "aws_ecs_task_definition" "this" {
  family                   = local.name
  requires_compatibilities = ["FARGATE"]
  network_mode             = "awsvpc"
  cpu                      = var.cpu
  memory                   = var.cpu * 2
  execution_role_arn       = aws_iam_role.task.arn
  task_role_arn            = aws_iam_role.task.arn

  container_definitions = jsonencode([{
    name        = "api"
    image       = var.image
    essential   = true
    environment = [for name, value in local.environment : { name = name, value = value }]
    secrets     = [{ name = "SESSION_KEY", valueFrom = aws_secretsmanager_secret.session_key.arn }]
    logConfiguration = {
      logDriver = "awslogs"
      options = {
        awslogs-group         = aws_cloudwatch_log_group.this.name
        awslogs-region        = data.aws_region.this.region
        awslogs-stream-prefix = "api"
      }
    }
  }])
}

output "task_family" {
  value       = aws_ecs_task_definition.this.family
  description = "The task definition's family, for an ECS service or a scheduled task to run."
}
