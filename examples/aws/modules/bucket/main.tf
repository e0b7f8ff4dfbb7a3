variable "name" {
  type        = string
  description = "The bucket's name, which must be unique in all of AWS."
}

resource "aws_s3_bucket" "this" {
  bucket = var.name
}

resource "aws_s3_bucket_public_access_block" "this" {
  bucket                  = aws_s3_bucket.this.id
  block_public_acls       = true
  block_public_policy     = true
  ignore_public_acls      = true
  restrict_public_buckets = true
}

output "arn" {
  value       = aws_s3_bucket.this.arn
  description = "The bucket's ARN."
}
