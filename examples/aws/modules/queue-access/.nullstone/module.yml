org_name: acme
name: queue-access
friendly_name: Queue access
description: Lets an app send to a queue.
category: capability
subcategory: datastores
provider_types:
  - aws
platform: sqs
appCategories:
  - container
is_public: false
tool_name: terraform
