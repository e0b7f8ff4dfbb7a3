org_name: acme
name: bucket
friendly_name: Private bucket
description: An S3 bucket that is closed to the public.
category: datastore
provider_types:
  - aws
platform: s3
is_public: false
tool_name: terraform
