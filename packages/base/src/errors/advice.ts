/** The last part of an error's message, if that part names options that only the flow's author can set. */
export interface Advice {
  /** Stable across releases, such as `raise-timeout`. The page on errors lists them. */
  readonly kind: string
  /** The advice, exactly as it appears in the message. */
  readonly text: string
  /** The id that the advice is about, if it names one. */
  readonly subject?: string
  /** The keys of memory that the advice is about, if it names any. */
  readonly keys?: readonly string[]
}

/** For each kind of advice, what to say in its place. */
export type AdviceWordings = Readonly<Record<string, string | ((advice: Advice) => string)>>

/**
 * Returns an error's message with its advice reworded, so that the users of your command or app can follow
 * it.
 *
 * @example
 * ```ts
 * import { rewordAdvice } from '@packflow/base'
 * import { TimeoutError } from 'packflow'
 *
 * const wordings = { 'raise-timeout': 'Raise --timeout.' }
 * const message = rewordAdvice(new TimeoutError('search', 50), wordings)
 * console.log(message) // Node "search" timed out after 50 ms. Raise --timeout.
 * ```
 */
export function rewordAdvice(error: Error, wordings: AdviceWordings): string {
  const { message, advice } = error as Error & { advice?: Advice }
  const wording = advice && Object.hasOwn(wordings, advice.kind) ? wordings[advice.kind] : undefined
  if (!advice || wording === undefined) return message
  return message.replace(advice.text, () => (typeof wording === 'string' ? wording : wording(advice)))
}
