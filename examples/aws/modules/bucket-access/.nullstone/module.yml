org_name: acme
name: bucket-access
friendly_name: Bucket access
description: Lets an app read and write a bucket's objects.
category: capability
subcategory: datastores
provider_types:
  - aws
platform: s3
appCategories:
  - container
is_public: false
tool_name: terraform
