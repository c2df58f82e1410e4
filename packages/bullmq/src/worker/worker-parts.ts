import type { RunStore } from '@packflow/durable'
import type { Probation } from '@packflow/durable/internal'
import type { Cluster } from '../queue/cluster'
import type { RunQueue } from '../queue/run-queue'
import type { ServedFlows } from './served-flows'
import type { WorkerSettings } from './worker-options'

/** What a worker's two processors, of runs and of remote `exec` calls, share. */
export interface WorkerParts {
  settings: WorkerSettings
  store: RunStore
  flows: ServedFlows
  cluster: Cluster
  queue: RunQueue
  probation: Probation
}
