run "adds_up_the_cpu_of_all_replicas" {
  command = plan

  variables {
    replicas = 3
  }

  assert {
    condition     = output.total_cpu == 3 * var.cpu
    error_message = "total_cpu must count every replica."
  }
}

run "refuses_zero_replicas" {
  command = plan

  variables {
    replicas = 0
  }

  expect_failures = [var.replicas]
}
