import { PackflowError } from '../errors/packflow-error'

export type KeyPath = readonly (string | number)[]

/** A value cannot be saved (`UNENCODABLE_VALUE`), or saved data cannot be read (`UNDECODABLE_VALUE`). */
export class CodecError extends PackflowError {
  protected static override readonly errorName: string = 'CodecError'

  /** Where the value is, such as `results[2].client`. Empty for the value itself. */
  readonly path: string
  /**
   * If the data is valid but names a class that has not been registered with `registerClass`, that class's
   * name.
   */
  declare readonly unregisteredClass?: string

  constructor(
    direction: 'encode' | 'decode',
    path: KeyPath,
    /** What is wrong with the value: the message without its path. */
    readonly problem: string,
    options?: { cause?: unknown; unregisteredClass?: string },
  ) {
    const where = path
      .map((part, index) => (typeof part === 'number' ? `[${part}]` : index === 0 ? part : `.${part}`))
      .join('')
    super(
      direction === 'encode' ? 'UNENCODABLE_VALUE' : 'UNDECODABLE_VALUE',
      `Cannot ${direction === 'encode' ? 'save' : 'read'} the value${where && ` at "${where}"`}: ${problem}`,
      options,
    )
    this.path = where
    if (options?.unregisteredClass !== undefined) this.unregisteredClass = options.unregisteredClass
  }
}
