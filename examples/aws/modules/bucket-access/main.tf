variable "app_metadata" {
  type        = map(string)
  description = "The prefix of the names in this environment, and the role that the app runs as. The app passes them in."
}

variable "bucket" {
  type        = string
  default     = "uploads"
  description = "The bucket's name, after the environment's prefix."
}

data "aws_s3_bucket" "this" {
  bucket = "${var.app_metadata["prefix"]}-${var.bucket}"
}

resource "aws_iam_role_policy" "this" {
  name = "bucket-${var.bucket}"
  role = var.app_metadata["role_name"]
  policy = jsonencode({
    Version = "2012-10-17"
    Statement = [{
      Effect   = "Allow"
      Action   = ["s3:GetObject", "s3:PutObject"]
      Resource = "${data.aws_s3_bucket.this.arn}/*"
    }]
  })
}

output "env" {
  value       = [{ name = "BUCKET_NAME", value = data.aws_s3_bucket.this.bucket }]
  description = "Added to the app's environment."
}
