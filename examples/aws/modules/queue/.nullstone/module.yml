org_name: acme
name: queue
friendly_name: Work queue
description: An SQS queue with encryption.
category: datastore
provider_types:
  - aws
platform: sqs
is_public: false
tool_name: terraform
