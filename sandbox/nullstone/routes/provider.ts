import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Block } from '../model.js';
import { found } from '../refusal.js';
import type { Store } from '../store.js';
import { blockView } from '../views.js';
import { envAt, orgAt, param, STACK } from './lookup.js';

const DOMAIN = 'nullstone.example';
const AGENT = {
  aws: { accountId: '123456789012', userName: 'agent', userArn: 'arn:aws:iam::123456789012:user/agent' },
  gcp: { projectId: 'sandbox', serviceAccountEmail: 'agent@sandbox.example' },
};

/** What only Nullstone's Terraform provider reads. The stand-in keeps no DNS names, so each is made from its block's. */
export function providerRoutes(app: FastifyInstance, store: Store): void {
  const blockAt = (request: FastifyRequest, type: string): Block => {
    const [org, id] = [orgAt(store, request), param(request, 'block')];
    const block = store.blocks.find((one) => one.stack.orgName === org && String(one.id) === id && one.type === type);
    return found(block, `${type} ${id}`);
  };
  app.get('/nullstone_agent', async () => AGENT);
  app.get(`${STACK}/domains/:block`, async (request) => ({
    ...blockView(blockAt(request, 'Domain')),
    dnsName: DOMAIN,
  }));
  app.get('/orgs/:org/subdomains/:block', async (request) => {
    const block = blockAt(request, 'Subdomain');
    return { ...blockView(block), dnsName: block.name };
  });
  app.get(`${STACK}/subdomains/:block/envs/:env`, async (request) => {
    const dnsName = blockAt(request, 'Subdomain').name;
    const subdomainName = `${dnsName}.${envAt(store, request).name}`;
    return { dnsName, subdomainName, domainName: DOMAIN, fqdn: `${subdomainName}.${DOMAIN}.` };
  });
}
