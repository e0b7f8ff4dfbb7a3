org: acme
plan_with: runner
targets:
  - branch: main
    stack: primary
    env: dev
    on_merge: apply
  - branch: main
    stack: primary
    env: production
    on_merge: plan
    plan_pull_requests: false
policy:
  protect: [aws_s3_bucket, aws_sqs_queue]
