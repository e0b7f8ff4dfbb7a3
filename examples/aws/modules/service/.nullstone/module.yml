org_name: acme
name: service
friendly_name: Container service
description: A Fargate task with its role, logs and session key.
category: app
subcategory: container
provider_types:
  - aws
platform: ecs
subplatform: fargate
is_public: false
tool_name: terraform
