import type { RunStatus, StepStatus } from '../../src/protocol'
import { Icon, type IconName } from './icon'

/** An `idle` node has not been reached. */
export type Status = RunStatus | StepStatus | 'idle'

const ICONS: Record<Status, IconName> = {
  completed: 'completed',
  failed: 'failed',
  running: 'running',
  waiting: 'waiting',
  paused: 'waiting',
  cancelled: 'stopped',
  interrupted: 'stopped',
  aborted: 'stopped',
  idle: 'idle',
}

export function StatusIcon({ status }: { status: Status }) {
  const label = status === 'idle' ? 'not reached' : status
  return (
    <span className="status" data-status={status} role="img" aria-label={label} title={label}>
      <Icon name={ICONS[status]} />
    </span>
  )
}

export function StatusBadge({ status }: { status: Status }) {
  return (
    <span className="status badge" data-status={status}>
      <Icon name={ICONS[status]} />
      {status}
    </span>
  )
}
