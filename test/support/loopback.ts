// The product's default addresses are the real services. No test may reach them, or use a developer's credentials.
for (const name of Object.keys(process.env)) {
  if (/^(NULLSTONE_(?!CLI$|PROVIDER$)|GITHUB_|INPUT_|DATABASE_URL$|FORCE_COLOR$)|^(https?|all)_proxy$/i.test(name))
    delete process.env[name];
}
process.env.NULLSTONE_ADDR = 'http://127.0.0.1:9';
process.env.GITHUB_API_URL = 'http://127.0.0.1:9';
process.env.CHECKPOINT_DISABLE = '1';
