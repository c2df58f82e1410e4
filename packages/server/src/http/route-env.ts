import type { OwnRuns } from '../runs/own-runs'
import type { NodeRequest } from './read-json'

/** What each route is given about its request. It can reach the store only through the caller's own runs. */
export interface RouteEnv {
  Bindings: { incoming?: NodeRequest }
  Variables: {
    runs: OwnRuns
    readBody(): Promise<unknown>
  }
}
