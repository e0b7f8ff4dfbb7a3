resource "terraform_data" "database" {
  input = "postgres://db.internal/shop"
}

output "database_url" {
  value = terraform_data.database.output
}
