import type { PullRequest, Review } from '../../github/api.js';
import type { Target } from '../../settings/settings.js';
import { ask, isAmong, type Known } from '../record/known.js';
import { remembered, type Session } from '../session.js';
import { quoted, short, type Question, type Rule } from './rule.js';

type Reviewed = Pick<PullRequest, 'number' | 'author' | 'headSha'> & { reviews: Review[] };

interface Reviewer {
  /** Their reviews count: they have write access, or the settings name them as an approver. */
  counts: boolean;
  approver: Known<boolean>;
}

interface Approvals {
  /** A direct push has no pull request. */
  merges: { sha: string; pullRequest?: Reviewed }[];
  reviewers: Map<string, Reviewer>;
}

const neededIn = ({ require }: Target): number => require?.approvals ?? (require?.approvers ? 1 : 0);

async function read(session: Session, { target, carried, proposal }: Question): Promise<Known<Approvals> | undefined> {
  if (neededIn(target) === 0) return undefined;
  const { approvers } = target.require ?? {};
  const proposed = proposal?.pullRequest ? [{ sha: '', pullRequest: proposal.pullRequest }] : [];
  return ask(session, 'pull-requests: read', async (github) => {
    const merges = await Promise.all(
      [...proposed, ...carried.merges].map(async ({ sha, pullRequest: pull }) => {
        const reviews =
          pull && (await remembered(session, `reviews of ${pull.number}`, () => github.reviews(pull.number)));
        return { sha, pullRequest: reviews && { ...pull, reviews } };
      }),
    );
    const logins = new Set(merges.flatMap(({ pullRequest }) => pullRequest?.reviews ?? []).map(({ author }) => author));
    const reviewers = [...logins].map(async (login): Promise<[string, Reviewer]> => {
      const approver = approvers ? await isAmong(session, login, approvers) : { value: true };
      // An App is no collaborator, so GitHub reports no permission for it.
      const isNamedApp = approvers !== undefined && approver.value === true && login.endsWith('[bot]');
      const counts = isNamedApp || (await remembered(session, `may write ${login}`, () => github.canWrite(login)));
      return [login, { counts, approver }];
    });
    return { merges, reviewers: new Map(await Promise.all(reviewers)) };
  });
}

type Verdicts = Record<'approved' | 'objecting' | 'uncounted', string[]>;

/** Goes by each reviewer's newest review. One that only comments leaves the earlier one standing, as on GitHub. */
function verdictsOn({ author, headSha, reviews }: Reviewed, reviewers: Approvals['reviewers']): Verdicts {
  const deciding = reviews.filter((review) => ['APPROVED', 'CHANGES_REQUESTED', 'DISMISSED'].includes(review.state));
  const newest = [...new Map(deciding.map((review) => [review.author, review])).values()];
  const whyNot = ({ author: login, sha }: Review): string | undefined => {
    const { counts, approver } = reviewers.get(login) ?? {};
    if (login.toLowerCase() === author.toLowerCase()) return `\`${login}\` is its author.`;
    if (!approver?.value) return approver?.unread ?? `\`${login}\` is not one of the approvers.`;
    if (!counts) return `\`${login}\` has no write access, and is not an App that \`approvers\` names.`;
    return sha === headSha ? undefined : `\`${login}\` approved an earlier commit.`;
  };
  const approving = newest.filter(({ state }) => state === 'APPROVED');
  const objecting = newest.filter(
    ({ state, author }) => state === 'CHANGES_REQUESTED' && reviewers.get(author)?.counts,
  );
  return {
    approved: approving.filter((review) => !whyNot(review)).map((review) => review.author),
    objecting: objecting.map((review) => review.author),
    uncounted: approving.flatMap((review) => whyNot(review) ?? []),
  };
}

/** Every pull request that the commit brings needs its approvals. */
export const approvals: Rule<Known<Approvals>> = {
  type: 'approvals',
  passedBy: ['rollback'],
  read,
  judge({ value, unread }, { target, carried }) {
    if (!value) return { reason: 'unread', message: `The approvals cannot be counted. ${unread}` };
    const lower = 'No review can make up for that, so lower `approvals` in the settings for one delivery.';
    if (!carried.complete) {
      const cause = `The pull requests that ${target.env} lacks are not all known, so their approvals cannot be counted.`;
      return { reason: 'incomplete', message: `${cause} ${lower}` };
    }
    const needed = neededIn(target);
    const who = target.require?.approvers ? quoted(target.require.approvers) : 'any writer but its author';
    const problems = value.merges.flatMap(({ sha, pullRequest }) => {
      if (!pullRequest) return `${short(sha)} was pushed without a pull request, so it has no approvals. ${lower}`;
      const { approved, objecting, uncounted } = verdictsOn(pullRequest, value.reviewers);
      if (objecting.length > 0)
        return `${quoted(objecting)} requested changes on #${pullRequest.number}, and must approve it or have that review dismissed.`;
      if (approved.length >= needed) return [];
      const count = `#${pullRequest.number} has ${approved.length} of ${needed} required approvals of its last commit, which can come from ${who}.`;
      return [count, ...uncounted.slice(0, 3)].join(' ');
    });
    const message = [...new Set(problems)].slice(0, 5).join(' ');
    return message ? { reason: 'missing', message } : undefined;
  },
};

/** Who approved the pull requests that a commit brings, for the record. */
export async function approversOf(session: Session, question: Question): Promise<string[]> {
  const { merges = [], reviewers = new Map<string, Reviewer>() } = (await read(session, question))?.value ?? {};
  const pulls = merges.flatMap(({ pullRequest }) => pullRequest ?? []);
  return [...new Set(pulls.flatMap((pull) => verdictsOn(pull, reviewers).approved))];
}
