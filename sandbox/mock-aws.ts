/** The variables that keep the AWS provider from asking anything but the mock at `url`, the metadata service included. */
export function mockAwsVariables(url: string): Record<string, string> {
  return {
    AWS_ENDPOINT_URL: url,
    // For a bucket's tags the provider puts the account's id before the host, which no name server knows.
    HTTP_PROXY: url,
    NO_PROXY: '127.0.0.1',
    AWS_EC2_METADATA_DISABLED: 'true',
    AWS_REGION: 'us-east-1',
    AWS_ACCESS_KEY_ID: 'made-up-key-id',
    AWS_SECRET_ACCESS_KEY: 'made-up-access-key',
  };
}
