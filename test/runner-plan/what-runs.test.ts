// Plans on the runner of workspaces that someone has changed in the dashboard.
import { expect, test } from '@jest/globals';
import { textOf, verdictOf } from '../delivery/team.js';
import { describeWithTool } from '../support/needs.js';
import { edited, EXAMPLE, MAIN_TF } from '../support/world.js';
import { actionsInPlan, CONFIG, runnerWorld } from './world.js';

describeWithTool('terraform', 'plans of edited workspaces', () => {
  test('a value that the sync sets back is planned, and is not blamed on drift', async () => {
    const world = await runnerWorld();
    await world.nullstone.applyInDashboard(world.dev, {
      vars: { replicas: 3 },
      secrets: { STRIPE_KEY: 'sk_live_01234' },
    });
    const { row, pull } = await world.review(
      edited(CONFIG, 'enable_vpc_endpoints: true', 'enable_vpc_endpoints: false'),
    );
    const comment = textOf(pull.comments.at(-1));
    expect(row('api')).toMatchObject({ status: 'planned', lostSecrets: ['STRIPE_KEY'] });
    expect(comment).toContain('Merging deletes `STRIPE_KEY`');
    expect(comment).toContain('replicas from `3` to `1`');
    expect(comment).not.toMatch(/already pending|because of drift|sk_live/i);
    expect((await world.merge(pull)).api).toEqual(actionsInPlan(row('api')));
  });

  test('a secret that was set and not applied is named, and the plan gets no tick', async () => {
    const world = await runnerWorld();
    world.nullstone.editInDashboard(world.dev, { vars: { payment_token: 'from-the-dashboard' } });
    const { row, pull } = await world.review({ [MAIN_TF]: `${EXAMPLE[MAIN_TF]}\n# Only a comment.\n` });
    const comment = textOf(pull.comments.at(-1));
    expect(row('api')).toMatchObject({ inexact: true, unapplied: ['the variable payment_token'] });
    expect(verdictOf(comment)).toMatch(/^⚠️/);
    expect(comment).toContain('Someone changed the variable payment_token in Nullstone');
  });
});
