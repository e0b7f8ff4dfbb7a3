run "setup" {
  module {
    source = "./tests/setup"
  }
}

run "passes_the_environment_to_the_service" {
  variables {
    env_vars = { DATABASE_URL = run.setup.database_url }
  }

  assert {
    condition     = terraform_data.service.output.environment.DATABASE_URL == "postgres://db.internal/shop"
    error_message = "The service must get the app's environment variables."
  }
}
