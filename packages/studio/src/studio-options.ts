import {
  checkOptions,
  isObject,
  isPlainObject,
  isRecord,
  isText,
  type OptionRule,
  type OptionRules,
} from '@packflow/base'
import { isLoopback } from '@packflow/base/node'
import { type EventStreamer, PackflowError, type Prices } from '@packflow/core'
import type { Runnable } from '@packflow/core/internal'
import { definitionOf, isNode, isPrices } from '@packflow/core/internal'
import type { RunStore } from '@packflow/durable'
import { isStreamer } from '@packflow/telemetry/internal'

export type FlowList = readonly Runnable[] | Readonly<Record<string, Runnable>>

/** Give exactly one of `store`, `trace` and `eventStreamer`. */
export interface StudioOptions {
  /** The runs of a durable store. Closing the studio leaves it open. */
  store?: RunStore | undefined
  /** The path of a file that `jsonLinesSink` wrote. It is followed as it grows. */
  trace?: string | undefined
  /** The runs in this streamer's buffer, and all that come later. */
  eventStreamer?: EventStreamer | undefined
  /**
   * A list, or a record by `flowName`. With a `store` they let the studio start and change runs.
   * With the other sources they add contracts, and the routes not taken. A function is called about once a
   * second while a page is open, and before any flow runs, so it can give code that has been reloaded.
   */
  flows?: FlowList | (() => FlowList | Promise<FlowList>) | undefined
  /** Prices for the runs that the studio starts. "Run again" also keeps the prices of the earlier run. */
  prices?: Prices | undefined
  /** Secrets for the runs that the studio starts, resumes or forks. A store never keeps them. */
  secrets?: Readonly<Record<string, unknown>> | undefined
  /** Default: 4747, or a free port if that is taken. 0 takes any free port. */
  port?: number | undefined
  /** Default `127.0.0.1`. Any address but loopback needs a `token`. */
  host?: string | undefined
  /** What every request for data must carry: at least 16 characters of ASCII, with no space. */
  token?: string | undefined
}

export const DEFAULT_HOST = '127.0.0.1'

const SOURCES = ['store', 'trace', 'eventStreamer'] as const

const isFlow = (value: unknown): boolean => isNode(value) && Boolean(definitionOf(value).graph)

export const isFlowList: OptionRule = [
  (flows) => (Array.isArray(flows) || isPlainObject(flows)) && Object.values(flows).every(isFlow),
  'a list of flows, or a record of flows by name',
]

const RULES: OptionRules = {
  store: [(store) => isObject(store) && 'list' in store, 'a run store, such as sqliteStore("runs.db")'],
  trace: [isText[0], 'the path of a JSON Lines file'],
  eventStreamer: isStreamer,
  flows: [
    (flows) => typeof flows === 'function' || isFlowList[0](flows),
    `${isFlowList[1]}, or a function that returns one`,
  ],
  prices: isPrices,
  secrets: isRecord,
  port: [
    (port) => Number.isInteger(port) && (port as number) >= 0 && (port as number) <= 65_535,
    'a whole number from 0 to 65535',
  ],
  host: isText,
  // `checkStudioOptions` checks the token itself, so that the error does not quote it.
  token: [() => true, ''],
}

export function checkStudioOptions(options: StudioOptions): void {
  checkOptions('startStudio', options, RULES)
  const { host = DEFAULT_HOST, token } = options
  const given = SOURCES.filter((name) => options[name] !== undefined)
  if (given.length !== 1) {
    const message = `The studio shows one source of runs: a store, a trace or an eventStreamer. It got ${given.join(' and ') || 'none'}.`
    throw new PackflowError('INVALID_OPTION', message)
  }
  if (token !== undefined && !(typeof token === 'string' && /^[!-~]{16,}$/.test(token))) {
    const message = `The studio's token must be at least 16 characters of ASCII, with no space. "openssl rand -hex 16" makes one.`
    throw new PackflowError('INVALID_OPTION', message)
  }
  if (token === undefined && !isLoopback(host)) {
    const message = `The studio needs a token to listen on ${host}, where others could read every prompt and value. Give it one, or leave out the host.`
    throw new PackflowError('TOKEN_REQUIRED', message)
  }
}
