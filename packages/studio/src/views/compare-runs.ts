import type { Aspect, Comparison, Diff, PairDetail, StepPair } from '../protocol'
import { type History, INPUT_SEQ, type Version } from '../runs/history'
import type { Step } from '../runs/step'
import type { OpenRun } from '../sources/run-source'
import { Differ, MAX_DIFFERENCES } from './diff-values'
import { diffVersions } from './view-backpack'
import { statusOf } from './view-run'

export interface Side {
  run: OpenRun
  history: History
}

/** Pairs steps by id, which comes from a step's place in the graph, so timing makes no difference. */
export function compareRuns(left: Side, right: Side): Comparison {
  const differ = differOf(left, right)
  const ids = new Set([...left.run.log.steps.keys(), ...right.run.log.steps.keys()])
  const pairs = Array.from(ids, (stepId): StepPair => {
    const aspects = compareSteps(left, right, stepId, differ).map(({ aspect }) => aspect)
    return { stepId, left: briefOf(left, stepId), right: briefOf(right, stepId), aspects }
  })
  // A sub-flow starts before its steps, but differs only because of them. So steps are ordered by when they
  // end.
  const endOf = ({ stepId }: StepPair): number =>
    left.run.log.steps.get(stepId)?.lastSeq ?? Number.MAX_SAFE_INTEGER
  const parted = pairs.filter((pair) => !pair.left || !pair.right || pair.aspects.length > 0)
  const [first] = parted.sort((one, other) => endOf(one) - endOf(other))
  const inputsOf = ({ history }: Side): Version[] => history.stateAt(INPUT_SEQ)
  const inputs = diffByKey(differ, byKey(inputsOf(left)), byKey(inputsOf(right)))
  return { inputs, pairs, firstStepId: first?.stepId }
}

/** What differs in a step that both runs have. */
export function compareSteps(
  left: Side,
  right: Side,
  stepId: string,
  differ = differOf(left, right),
): PairDetail {
  const [one, other] = [left, right].map(({ run }) => run.log.steps.get(stepId))
  if (!one || !other) return []
  const by = (read: (step: Step) => unknown): Diff => differ.diff(read(one), read(other))
  if (one.nodeId !== other.nodeId) return [{ aspect: 'node', diff: by(({ nodeId }) => nodeId) }]
  // A run from an older release has no recorded local values, which must not count as a difference.
  const hasLocals = !left.history.locals.isEmpty && !right.history.locals.isEmpty
  const writesOf = ({ history }: Side): Versions => {
    const writes = new Map(history.changesBy(stepId).map(({ key, version }) => [key, version]))
    for (const version of hasLocals ? history.locals.writtenBy(stepId) : []) {
      const { origin, kind, branch } = version
      if (kind !== 'join') writes.set(`${origin.key} (${branch ? `branch ${branch}` : 'local'})`, version)
    }
    return writes
  }
  const diffs: Record<Exclude<Aspect, 'node'>, Diff> = {
    prep: by(({ values }) => values.prep),
    exec: by(({ values }) => values.exec),
    error: by(({ error }) => (error ? { error: error.message } : {})),
    writes: diffByKey(differ, writesOf(left), writesOf(right)),
    route: by(({ actions }) => actions),
  }
  return Object.entries(diffs)
    .filter(([, diff]) => diff.differences.length > 0)
    .map(([aspect, diff]) => ({ aspect: aspect as Aspect, diff }))
}

const differOf = (left: Side, right: Side): Differ => new Differ([left.run.row.runId, right.run.row.runId])

type Versions = ReadonlyMap<string, Version | undefined>

function byKey(versions: Version[]): Versions {
  return new Map(versions.map((version) => [version.origin.key, version]))
}

function diffByKey(differ: Differ, left: Versions, right: Versions): Diff {
  const all: Diff = { differences: [], hasMore: false }
  for (const key of new Set([...left.keys(), ...right.keys()])) {
    const { differences, hasMore } = diffVersions(differ, left.get(key), right.get(key))
    if (differences.length > 0 && all.differences.length >= MAX_DIFFERENCES) return { ...all, hasMore: true }
    for (const { path, ...sides } of differences)
      all.differences.push({ path: `${key}${/^(\[|$)/.test(path) ? '' : '.'}${path}`, ...sides })
    all.hasMore ||= hasMore
  }
  return all
}

function briefOf({ run }: Side, stepId: string): StepPair['left'] {
  const step = run.log.steps.get(stepId)
  return step && { nodeId: step.nodeId, status: statusOf(step, run.row.status) }
}
