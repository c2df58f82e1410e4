/** The end of an error's message, where that names options which only the author of a flow can set. */
export interface Advice {
  /** Stable across releases, such as `raise-timeout`. The page on errors lists them. */
  readonly kind: string
  /** As the message has it. */
  readonly text: string
  /** The id that the advice is about, if it names one. */
  readonly subject?: string
  /** The keys of memory that the advice is about, if it names any. */
  readonly keys?: readonly string[]
}

/** For each kind of advice, what to say in its place. */
export type AdviceWordings = Readonly<Record<string, string | ((advice: Advice) => string)>>

/**
 * The message of an error, with advice that a command's or an app's own users can follow.
 *
 * @example
 * rewordAdvice(error, { 'raise-timeout': 'If it needs longer, raise --timeout.' })
 */
export function rewordAdvice(error: Error, wordings: AdviceWordings): string {
  const { message, advice } = error as Error & { advice?: Advice }
  const wording = advice && Object.hasOwn(wordings, advice.kind) ? wordings[advice.kind] : undefined
  if (!advice || wording === undefined) return message
  return message.replace(advice.text, () => (typeof wording === 'string' ? wording : wording(advice)))
}
