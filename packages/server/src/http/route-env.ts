import type { OwnRuns } from '../runs/own-runs'

/** What each route is given about its request. It can reach the store only through the caller's own runs. */
export interface RouteEnv {
  Variables: {
    runs: OwnRuns
    readBody(): Promise<unknown>
  }
}
