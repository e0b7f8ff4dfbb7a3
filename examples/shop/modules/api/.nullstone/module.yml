org_name: acme
name: api-service
friendly_name: Shop API
description: The shop's HTTP API, with its logs.
category: app
subcategory: container
provider_types:
  - aws
platform: ecs
subplatform: fargate
is_public: false
tool_name: terraform
