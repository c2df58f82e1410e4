import { defineOwn } from '@packflow/base/internal'
import type { DrivenRun, Plan } from '@packflow/core/internal'
import { missingSecretError } from '../heap/secret-mask'
import type { NodeIndex, StoredTransfer } from '../journal/format'
import type { JournalReader } from '../journal/journal-reader'

/** Restores the secrets of a resumed run, and the values that its mappings made from them. */
export class RunSecrets {
  constructor(
    private readonly run: DrivenRun,
    private readonly plan: Plan,
    private readonly reader: JournalReader,
    private readonly onUnstorable: (error: Error) => void,
  ) {}

  /** `keys` are those that the run has been given before. */
  restore(keys: readonly string[]): void {
    const { secrets } = this.run
    for (const key of keys) if (!Object.hasOwn(secrets, key)) this.withhold(key, key)
    for (const { transfer, to } of this.reader.mappedSecrets) {
      const { source, target } = transfer
      const isGiven = Object.getOwnPropertyDescriptor(secrets, source)?.enumerable
      if (isGiven) defineOwn(secrets, target, this.mappedValue(transfer, to), true)
      else this.withhold(target, source)
    }
  }

  /** What the mapping of a secret gives to its target. */
  mappedValue({ from, secretAction = '', source, target }: StoredTransfer, to: NodeIndex): unknown {
    const { run, reader } = this
    const edges = this.plan.nodes
      .find(({ id, parent }) => parent && id === reader.node(from).id)
      ?.routes.get(secretAction)
    const transform = edges
      ?.flatMap((edge) => (edge.to.id === reader.node(to).id ? edge.mappings : []))
      .find((mapping) => mapping.source === source && mapping.target === target)?.transform
    return transform ? transform(run.secrets[source]) : run.secrets[source]
  }

  /**
   * Makes reading the secret fail the run, which can then be resumed with it. Otherwise `undefined` might be sent
   * to an API.
   */
  private withhold(key: string, needed: string): void {
    const { secrets } = this.run
    const get = (): never => {
      const error = missingSecretError(needed)
      this.onUnstorable(error)
      throw error
    }
    const set = (value: unknown): void => defineOwn(secrets, key, value, true)
    Object.defineProperty(secrets, key, { get, set, enumerable: false, configurable: true })
  }
}
