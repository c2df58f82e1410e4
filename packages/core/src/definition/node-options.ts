import type { Permissions, SharedStore } from '@packflow/backpack'
import { bindingOf } from '@packflow/backpack/internal'
import {
  type AnyRecord,
  isCallback,
  isCount,
  isDuration,
  isPlainObject,
  isRecord,
  type OptionRule,
  type OptionRules,
  PackflowError,
} from '@packflow/base'
import { checkOptionValues, getOwn, isPositive, nearestName } from '@packflow/base/internal'
import { warn } from '@packflow/telemetry/internal'
import type { NodeError } from '../errors/node-error'
import type { Limiter } from '../timing/create-limiter'

/** What nodes and flows both take. */
export interface CommonOptions {
  /** Unique in its flow, and without `/`. Default: the class name, numbered if a flow has several. */
  id?: string
  /** Dot-separated segments, added to those of the enclosing flows. */
  namespace?: string
  /**
   * Read as `this.params`. The params of enclosing batches override them. A flow's params reach its nodes
   * too.
   */
  params?: SharedStore
  /** Limits the keys that it may use. A flow's permissions apply to its nodes too. */
  permissions?: Permissions
}

export interface RetryOptions {
  /** Attempts at `exec`, the first one included. Default 1. */
  maxRetries?: number
  /** **Seconds** between attempts. Default 0. */
  wait?: number
  /** Multiplies the wait after each attempt, and adds up to 25% at random. Default 1: a fixed wait. */
  backoff?: number
  /** Caps the wait, but not an error's `retryAfterMs`. */
  maxWaitMs?: number
  /** The time limit of each attempt. Time spent waiting for the limiter does not count. */
  timeoutMs?: number
  /** Whether an error is worth another attempt. Default: all but a `NonRetryableError`. */
  retryIf?: (error: NodeError) => boolean
  limiter?: Limiter
}

export interface NodeOptions extends CommonOptions, RetryOptions {
  /**
   * Lets a run with `reuse` take the result of `exec` from an earlier run. By setting it, you promise that
   * `exec` has no side effects, and gives the same result for the same input. Change `version` when you
   * change what `exec` does.
   */
  reuse?: Reuse
}

export interface Reuse {
  version: string | number
}

/** Not among `NODE_RULES`, because a subclass may have an option or a param of its own by this name. */
export const isReuse: OptionRule = [
  (reuse) => isPlainObject(reuse) && ['string', 'number'].includes(typeof reuse.version),
  'an object such as { version: 1 }',
]

export const COMMON_RULES: OptionRules = {
  id: [(id) => typeof id === 'string' && /^[^/]+$/.test(id), 'a non-empty string without "/"'],
  namespace: [
    (name) => typeof name === 'string' && /^[^\s.*/]+(\.[^\s.*/]+)*$/.test(name),
    'segments joined by dots, without spaces, "*" or "/"',
  ],
  params: isRecord,
  permissions: isRecord,
}

const RETRY_RULES: OptionRules = {
  maxRetries: [isCount[0], 'the number of attempts, a whole number from 1'],
  wait: [isDuration[0], 'a number of seconds from 0'],
  backoff: [(factor) => Number.isFinite(factor) && (factor as number) >= 1, 'a factor from 1'],
  maxWaitMs: [(limit) => typeof limit === 'number' && limit >= 0, 'a number from 0'],
  timeoutMs: isPositive,
  retryIf: isCallback,
  limiter: [
    (limiter) => typeof (limiter as Limiter)?.acquire === 'function',
    'the result of createLimiter()',
  ],
}

export const NODE_RULES: OptionRules = { ...COMMON_RULES, ...RETRY_RULES }

/**
 * The rule for an option that was added after the first release. It accepts anything, because an existing
 * subclass may already have an option with that name or a similar one.
 */
export const LATER_OPTION: OptionRule = [() => true, 'anything']

/** Option names from other libraries. They differ too much from ours for the spelling check to match them. */
const MISTAKEN_NAMES: Record<string, string> = {
  retries: 'maxRetries',
  maxAttempts: 'maxRetries',
  waitMs: 'wait',
  retryDelay: 'wait',
}

/** Options that are valid in another place, each with what to write instead. */
const MISPLACED_NAMES: Record<string, string> = {
  start: 'Pass the first node by itself: new Flow(start, options).',
  parallel: 'Use a ParallelFlow, or defineFlow.',
  maxVisits: 'Set it on the flow.',
  eventStreamer: 'Give it to the flow, or to run().',
  runId: 'Give it to run().',
  inputs: 'Declare them with `static inputs`, or use defineNode.',
  outputs: 'Declare them with `static outputs`, or use defineNode or defineFlow.',
  reuse: 'Only a node takes it, as in { reuse: { version: 1 } }.',
  backpack: 'Only a flow takes one, and it must be a Backpack.',
  initialData: 'Only a flow takes it, and it must be a plain object.',
}

/**
 * Checks a constructor's options. A subclass may pass on options of its own, so an unknown name is refused
 * only if it looks like a misspelling of ours and is not a param. Any other unknown name gets a warning if no
 * subclass has a constructor that could have read it.
 */
export function checkConstructorOptions(
  nodeClass: { name: string },
  options: unknown,
  rules: OptionRules,
): void {
  if (isPlainObject(options) && Object.keys(options).length === 0) return
  const type = typeName(nodeClass)
  if (typeof options === 'number') {
    const message = `${type} takes an object of options. For super(3, 1), write super({ maxRetries: 3, wait: 1 }).`
    throw new PackflowError('INVALID_OPTION', message)
  }
  const { id, params } = (options ?? {}) as CommonOptions
  const owner = typeof id === 'string' ? `${type} "${id}"` : type
  checkOptionValues(owner, options, rules)
  for (const [name, value] of Object.entries(options as AnyRecord)) {
    if (value === undefined || Object.hasOwn(rules, name) || (params && Object.hasOwn(params, name))) continue
    const problem = describeMistake(name, rules)
    if (problem) throw new PackflowError('INVALID_OPTION', `${owner} has no option "${name}". ${problem}`)
    if (!isDropped(nodeClass, name, value)) continue
    const fix = getOwn(MISPLACED_NAMES, name) ?? 'To give it a setting of your own, use { params }.'
    warn('IGNORED_SETTING', `${owner} has no option "${name}", and ignores it. ${fix}`, undefined)
  }
}

const OWN_CLASS = /^(Ask|Sleep|(Parallel)?(Batch)?)(Node|Flow)$/

function isDropped(nodeClass: { name: string }, name: string, value: unknown): boolean {
  // A class with a `configSchema` may keep its settings among its options, for export.
  if ('configSchema' in nodeClass) return false
  let type = nodeClass
  for (; !OWN_CLASS.test(type.name); type = Object.getPrototypeOf(type)) {
    const source = String(type)
    if (!source.startsWith('class') || /\bconstructor\s*\(/.test(source)) return false
  }
  const isFlowStore = name === 'backpack' ? bindingOf(value) : name === 'initialData' && isPlainObject(value)
  return type.name.endsWith('Flow') ? !isFlowStore : !(name === 'reuse' && isReuse[0](value))
}

function describeMistake(name: string, rules: OptionRules): string | undefined {
  if (Object.hasOwn(RETRY_RULES, name)) return 'Only nodes retry and time out: set it on the nodes inside.'
  if (name === 'concurrency')
    return 'Use a ParallelBatchNode, or { limiter: createLimiter({ concurrency }) }.'
  // Short names such as `wait` and `id` are a letter away from too many words.
  const meant =
    getOwn(MISTAKEN_NAMES, name) ??
    nearestName(
      name,
      Object.keys(rules).filter((known) => known.length > 4 && rules[known] !== LATER_OPTION),
    )
  return meant && `Did you mean "${meant}"? If the option is your class's own, do not pass it to super().`
}

export function typeName(nodeClass: { name: string }): string {
  return nodeClass.name || typeName(Object.getPrototypeOf(nodeClass))
}
