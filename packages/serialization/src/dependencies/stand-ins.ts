import { DependencyContainer } from './dependency-container'

/**
 * A container that gives an empty object for any dependency. It is for nodes that are inspected and never
 * run.
 */
export class StandIns extends DependencyContainer {
  /** How many stand-ins were handed out. If none were, a stand-in cannot have caused a failure. */
  uses = 0

  override has(): boolean {
    return true
  }

  override get<Value>(): Value {
    this.uses++
    return {} as Value
  }
}
