/*
 * A run's id says whose it is, so the server keeps no table of its own, and an owner's runs are one range of
 * the store's index. No id is the start of another.
 *
 *   OWNER.r.RANDOM              a run
 *   OWNER.k.KEY.REQUEST         a run that was started with an Idempotency-Key
 *   OWNER.t.FLOW.THREAD.TURN    a turn of a thread
 *
 * OWNER, KEY, REQUEST and FLOW are hashes. Stored threads depend on this layout.
 */

const encoder = new TextEncoder()

const toHex = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')

export async function hash(text: string, bytes: number): Promise<string> {
  // As JSON, so that two texts which differ in a lone surrogate are not encoded alike.
  const digest = await crypto.subtle.digest('SHA-256', encoder.encode(JSON.stringify(text)))
  return toHex(new Uint8Array(digest, 0, bytes))
}

export const randomId = (): string => toHex(crypto.getRandomValues(new Uint8Array(10)))

export const ownerPrefix = async (owner: string): Promise<string> => `${await hash(owner, 16)}.`
