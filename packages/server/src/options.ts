import {
  isCallback,
  isCount,
  isFlag,
  isObject,
  isRecord,
  isText,
  type OptionRule,
  type OptionRules,
} from '@packflow/base'
import type { SharedStore } from '@packflow/core'
import type { RunInfo, Runner, StartOptions } from '@packflow/durable'
import type { FlowEntries } from './flows/served-flow'

/** Who a request is from. */
export interface Caller {
  /** Who owns the runs and threads, such as a user's id. Any other owner gets a 404 for them. */
  owner: string
  /** The `params` of the runs that this request starts. They are stored. */
  params?: Readonly<SharedStore>
  /** Live objects for the run that this request starts or continues. They are merged over the handler's `context`. */
  context?: object
  /** Limits for the runs that this request starts. Each replaces the same limit in the handler's `budget`. */
  budget?: StartOptions['budget']
}

type PerRun<Value> = Value | ((run: RunInfo) => Value | undefined | Promise<Value | undefined>)

/** What the server uses of a client from `@packflow/bullmq`. */
export interface QueueClient extends Pick<Runner, 'answer' | 'send'> {
  submit(
    flowName: string,
    input: object,
    options: Pick<StartOptions, 'runId' | 'params' | 'reuse' | 'budget' | 'prices'>,
  ): Promise<string>
  resume(runId: string): Promise<void>
}

/** The options that `createHandler` and `connectMcp` share. */
export interface ServeOptions {
  runner: Runner
  /** The flows to serve, each under the name that clients use. */
  flows: FlowEntries
  /** With a client from `@packflow/bullmq`, runs are only queued, and `runner` only reads them. */
  client?: QueueClient
  /** Live objects for every run that this process starts or continues. */
  context?: PerRun<object>
  /** Secrets for every run that this process starts or continues. They are never stored. */
  secrets?: PerRun<Readonly<Record<string, unknown>>>
  /** Limits for each run, and so for each turn of a chat. A run pauses when it reaches one. */
  budget?: StartOptions['budget']
  /** Prices for each model. With them, a run's `usage` has a `cost`, which its owner sees. */
  prices?: StartOptions['prices']
  /** Lets a client answer the budget question of its own run, and so raise its budget. Default false. */
  allowBudgetAnswers?: boolean
  /** Lets a paused run go on although nodes or edges of its flow have changed. Default false. */
  allowChanges?: boolean
  /** Shows clients the messages of failed runs and tools, which may quote a prompt. Default false. */
  exposeErrors?: boolean
  /** Gets each error whose details a client is not shown. The default writes it to the console. */
  onError?: (error: unknown, about: { runId?: string }) => void
}

export interface HandlerOptions extends ServeOptions {
  /** Says who a request is from, or returns nothing for a 401. It must not read the body. */
  authorize: (request: Request) => MaybeCaller | Promise<MaybeCaller>
  /** The path that the routes are under, such as `/api`. Default: none. */
  basePath?: string
  /** A larger body gets a 413. Default 10,000,000. */
  maxBodyBytes?: number
  /** Sends every event whole, with prompts, memory and error messages. Default false. */
  exposeTrace?: boolean
  /** How many of a thread's latest turns keep their runs, each of which holds the whole thread. Default 2. */
  keepTurns?: number
  /** The major version of `ai` in the page. Only 7 can remove the text of a failed attempt. Default 6. */
  aiSdkVersion?: 6 | 7
  /**
   * Sends each text of a chat whole, once its model call has succeeded, in place of word by word. A page on
   * `ai` 6 then never shows the text of a failed attempt. Default false.
   */
  holdText?: boolean
  /** On a serverless platform: its function that keeps work alive after the response has ended. */
  waitUntil?: (work: Promise<unknown>) => void
}

type MaybeCaller = Caller | null | undefined | false

function hasMethods(names: string[], expected: string): OptionRule {
  return [(value) => names.every((name) => typeof Object(value)[name] === 'function'), expected]
}

const isPerRun: OptionRule = [
  (value) => isObject(value) || typeof value === 'function',
  'an object, or a function of the run that returns one',
]

export const CALLER_RULES: OptionRules = {
  owner: isText,
  params: isRecord,
  context: [isObject, 'an object'],
  budget: isRecord,
}

export const SERVE_RULES: OptionRules = {
  runner: hasMethods(['start', 'resume', 'watch'], 'a Runner from @packflow/durable'),
  flows: [isRecord[0], 'an object of flows by name, such as { support: flow }'],
  client: hasMethods(
    ['submit', 'answer', 'send', 'resume'],
    'a client from createClient of @packflow/bullmq',
  ),
  context: isPerRun,
  secrets: isPerRun,
  budget: isRecord,
  prices: isRecord,
  allowBudgetAnswers: isFlag,
  allowChanges: isFlag,
  exposeErrors: isFlag,
  onError: isCallback,
}

export const HANDLER_RULES: OptionRules = {
  ...SERVE_RULES,
  authorize: [isCallback[0], 'a function of the request that returns { owner }, or nothing for a 401'],
  basePath: [(path) => typeof path === 'string' && /^\/[\w./-]*$/.test(path), 'a path such as "/api"'],
  maxBodyBytes: isCount,
  exposeTrace: isFlag,
  keepTurns: isCount,
  aiSdkVersion: [(version) => version === 6 || version === 7, '6 or 7'],
  holdText: isFlag,
  waitUntil: isCallback,
}
