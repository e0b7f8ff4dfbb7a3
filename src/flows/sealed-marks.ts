// A mark is a plain hash, so whoever reads the mark of an address with a secret in it could test guesses against it.
// Such a mark is stored encrypted with the Nullstone key. A release that cannot unseal it takes it as not shown.
import { connect, type Session } from './session.js';

const MARK_LENGTH = 12;

function keyed(session: Session, purpose: string, text: string): string {
  return connect(session).sign(`${purpose}\n${text}`).slice(0, MARK_LENGTH);
}

/** Its own inverse. */
function cipher(session: Session, nonce: string, text: string): string {
  const pad = Buffer.from(keyed(session, 'mark pad', nonce), 'base64url');
  return Buffer.from(Buffer.from(text, 'base64url').map((byte, at) => byte ^ (pad[at] ?? 0))).toString('base64url');
}

export function sealMark(session: Session, mark: string): string {
  const nonce = keyed(session, 'mark nonce', mark);
  return nonce + cipher(session, nonce, mark);
}

/** A mark that is not sealed is returned as it is. */
export function unsealMark(session: Session, stored: string): string {
  if (stored.length !== 2 * MARK_LENGTH) return stored;
  return cipher(session, stored.slice(0, MARK_LENGTH), stored.slice(MARK_LENGTH));
}
