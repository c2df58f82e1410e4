// What the server tells the app. Both ship together, so none of it is public.

import type { FlowJson, GraphKey } from '@packflow/core/internal'
import type { Phase } from '@packflow/telemetry'

/** The id of the outermost flow's own `prep` and `post`, which are a step only if they write or fail. */
export const ROOT_STEP = '0'

/** An `interrupted` run is unfinished, and no process holds it. */
export type RunStatus = 'running' | 'paused' | 'completed' | 'failed' | 'cancelled' | 'interrupted'
export type StepStatus = 'running' | 'waiting' | 'completed' | 'failed' | 'aborted'
export type ActionName = 'answer' | 'resume' | 'cancel' | 'fork' | 'send' | 'again'

export interface Tokens {
  input: number
  output: number
}

export interface RunTotals {
  /** Without the time for which it was paused. */
  durationMs: number
  tokens: Tokens
  stepCount: number
}

export interface RunRow {
  runId: string
  flowName: string
  status: RunStatus
  startedAt: number
  forkedFrom?: { runId: string; before?: string | undefined } | undefined
  /** When its next sleep or deadline ends, in milliseconds since the Unix epoch. */
  wakeAt?: number | undefined
  /** The run whose results it may take. */
  reuse?: string | undefined
  usage?: { calls: number; reusedCalls: number; cost?: number | undefined } | undefined
  /** Absent until its events have been read. */
  totals?: RunTotals | undefined
}

export interface RunList {
  source: { kind: 'store' | 'trace' | 'streamer'; label: string; warning?: string | undefined }
  runs: RunRow[]
  hasMore: boolean
  /** The flows that the list can be filtered by, and those of which a run can be started. */
  flowNames: string[]
  startable: string[]
  /** When the flows were last loaded anew, if they ever were. */
  reloadedAt?: number | undefined
}

/** Times are milliseconds on the run's own clock, which starts at 0 and stands still during a pause. */
export interface StepRow {
  id: string
  /** Its place in the order in which steps started. */
  index: number
  nodeId: string
  type: string
  parentId?: string | undefined
  /** The edge that led to it. */
  via?: { from: string; action: string } | undefined
  status: StepStatus
  start: number
  end?: number | undefined
  durationMs?: number | undefined
  /** The number of its latest event. */
  lastSeq: number
  writeCount: number
  retryCount: number
  /** The first few waits before a retry. */
  waits?: { at: number; ms: number }[] | undefined
  progress?: { completed: number; total?: number | undefined } | undefined
}

export interface Question {
  id: string
  nodeId: string
  question: ValueView
  /** Why the last answer was refused. */
  problem?: string | undefined
  topic?: string | undefined
  deadlineAt?: number | undefined
  /** Set if the run asks for a larger budget. */
  budget?: { limit: 'calls' | 'tokens' | 'cost'; amount: number } | undefined
}

export interface RunUpdate extends RunRow {
  totals: RunTotals
  /** Send this back as `since` to get only the steps that change after this update. */
  cursor: string
  /** Whether `steps` has every step, and not only the changed ones. */
  isWhole: boolean
  steps: StepRow[]
  /** Where the run's clock stood still, and for how long. */
  pauses: { at: number; ms: number }[]
  failure?: { message: string; stepId?: string | undefined } | undefined
  /** The first few of `questionCount`. */
  questions: Question[]
  questionCount: number
  actions: ActionName[]
  /**
   * `topics` are those that its flow waits for. `unread` has the topic of each message that no question has
   * taken.
   */
  topics: string[]
  unread: string[]
  /** Changes whenever the run's graph may have changed. */
  flowStamp: string
  notice?: string | undefined
}

export interface FlowView {
  flow: FlowJson | null
}

export type StepField = 'params' | 'prep' | 'exec' | 'reasoning' | 'streamed' | 'notes'

export interface VersionId {
  key: string
  /** For a local value, its place among all the local values of the run. */
  version: number
  isLocal?: true | undefined
}

/** A recorded value, or by `path` a part of one. Each number in a path is a position among its siblings. */
export type ValueAddress = ({ stepId: string; field: StepField } | { questionId: string } | VersionId) & {
  path: number[]
}

/** A page of a value, small whatever the value's size. */
export type ValueView = { address: ValueAddress } & (
  | { kind: 'scalar'; type: string; text: string }
  | { kind: 'text'; text: string; offset: number; size: number; pageSize: number }
  | {
      kind: 'group'
      type: string
      preview: string
      offset: number
      size: number
      pageSize: number
      /** Set for a list of chat messages. */
      isConversation?: true
      /** Set for a message of a conversation. */
      role?: string
      /** What the model thought before it wrote this message. */
      reasoning?: ValueView[]
      /** Set for an attachment. */
      file?: FileView
      /** Absent until it is asked for by its own address. */
      entries?: { label: string; value: ValueView }[]
    }
)

export interface FileView {
  mediaType: string
  filename?: string | undefined
  /** A file has either a `url`, which the studio never loads, or a `size` in bytes. */
  url?: string | undefined
  size?: number | undefined
}

/** A value whole, in the codec's form. */
export interface ValueJson {
  address: ValueAddress
  json: string
}

export interface VersionRow extends VersionId {
  nodeId: string
  stepId?: string | undefined
  /** The branch that a local value belongs to, such as `2`, or `2.1` in a nested fan-out. */
  branch?: string | undefined
  preview: string
}

export interface Difference {
  /** Such as `messages[2].content`. Empty for the value itself. */
  path: string
  /** Absent where there was, or is, no value. */
  before?: string | undefined
  after?: string | undefined
}

export interface Diff {
  differences: Difference[]
  hasMore: boolean
}

/** The first items of a list that may be long. */
export interface Some<Item> {
  items: Item[]
  total: number
}

export type Page<Item> = Some<Item> & { offset: number; pageSize: number }

export interface StepError {
  phase: Phase
  message: string
  code?: string | undefined
  stack?: string | undefined
  originNodeId: string
}

export interface FailedAttempt {
  attempt: number
  message: string
  /** Absent where the step failed for good, and the run was resumed. */
  waitMs?: number | undefined
  item?: number | undefined
}

/** A call to a model, or an exec or a tool call that could be reused. */
export interface Call {
  stepId: string
  nodeId: string
  item?: number | undefined
  name: string
  isReused: boolean
  tokens: Tokens
  cost?: number | undefined
  /** How its request differs from the matching call of the earlier run, if there is one. */
  differences?: Difference[] | undefined
}

export interface Tally {
  made: number
  reused: number
  tokens: Tokens
  cost?: number | undefined
}

export interface UsageView {
  total: Tally
  /**
   * Each node that has calls of its own. `stepId` is its first step with a call that was not reused, or else
   * its first step with any call.
   */
  nodes: (Tally & { nodeId: string; stepId: string })[]
  /** The calls of each step, those of the steps inside it included. */
  steps: Record<string, Pick<Tally, 'made' | 'reused'>>
}

export interface InputField extends Partial<GraphKey> {
  key: string
  /** The JSON of the value that the earlier run had, unless that is too long to edit. */
  json?: string | undefined
  isTooLong?: true | undefined
}

export interface StepDetail {
  error?: StepError | undefined
  actions: readonly string[]
  attempts: number
  failedAttempts: Some<FailedAttempt>
  models: string[]
  usage: Tally
  /** Without those that were reused. */
  calls: Some<Call>
  values: Partial<Record<StepField, ValueView>>
  /** A key that had no value has no version. */
  reads: Some<(VersionRow & { withheld?: readonly string[] | undefined }) | { key: string }>
  writes: Some<VersionRow | { key: string }>
}

export interface KeyChange {
  key: string
  kind: 'added' | 'changed' | 'removed'
  /** The version that the step wrote. For a removed key, the version that it removed. */
  version: number
  diff: Diff
}

export interface BackpackView {
  changes: Some<KeyChange>
  keys: Page<VersionRow>
}

export interface LineageRow extends Omit<VersionRow, 'preview'> {
  depth: number
  /** Absent for a value that the events do not hold, such as a local one in an older run. */
  preview?: string | undefined
  /** Why its sources are left out: they are shown further up (`repeated`), or are too deep (`more`). */
  cut?: 'repeated' | 'more' | undefined
}

export interface VersionDetail extends VersionRow {
  /** Absent where the events hold no more than the preview. */
  value?: ValueView | undefined
  previous?: number | undefined
  next?: number | undefined
  lineage: Page<LineageRow>
}

export type Aspect = 'node' | 'prep' | 'exec' | 'error' | 'writes' | 'route'

export interface StepPair {
  stepId: string
  left?: { nodeId: string; status: StepStatus } | undefined
  right?: { nodeId: string; status: StepStatus } | undefined
  /** What differs, in the order of a step's phases. */
  aspects: Aspect[]
}

export interface Comparison {
  inputs: Diff
  pairs: StepPair[]
  /** The first step that differs, or that only one run has. */
  firstStepId?: string | undefined
}

export type PairDetail = { aspect: Aspect; diff: Diff }[]

/** Values are the text of their JSON, in the codec's form. */
export type ActionRequest =
  | { action: 'resume' | 'cancel' }
  | { action: 'answer'; questionId: string; json: string }
  | { action: 'fork'; before: string; edit?: { key: string; json: string } | undefined }
  | { action: 'send'; topic: string; json: string }
  | { action: 'again'; input: InputEdits; reuse: boolean }

/** The JSON of each key to set, or null for one to leave out. */
export type InputEdits = Record<string, string | null>

export interface Refusal {
  code: string
  message: string
}
