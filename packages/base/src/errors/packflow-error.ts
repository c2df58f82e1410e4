import type { Advice } from './advice'

const BRAND = Symbol.for('packflow.error')

type ErrorClass = { name: string }

function ownErrorName(type: ErrorClass): string | undefined {
  return Object.getOwnPropertyDescriptor(type, 'errorName')?.value
}

/**
 * The base of every error that Packflow raises. `instanceof` also recognises errors from another
 * installed copy of Packflow, for this class and for each of its built-in subclasses.
 */
export class PackflowError extends Error {
  /** Identifies the class even after minifying, and across several installed copies of Packflow. */
  protected static readonly errorName: string = 'PackflowError'

  /** Stable across releases, unlike the message. */
  readonly code: string

  /** Set if the message ends with advice for the flow's author, which an app may want to put in its own terms. */
  declare readonly advice?: Advice

  /** The text of `advice` is added to the message. */
  constructor(code: string, message: string, options?: { cause?: unknown; advice?: Advice }) {
    const advice = options?.advice
    super(advice ? `${message}${message.endsWith('\n') ? '' : ' '}${advice.text}` : message, options)
    if (advice) this.advice = advice
    this.name = ownErrorName(new.target) ?? new.target.name
    this.code = code
    Object.defineProperty(this, BRAND, { value: true })
  }

  // biome-ignore-start lint/complexity/noThisInStatic: `this` is the subclass on the right of instanceof
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (Function.prototype[Symbol.hasInstance].call(this, value)) return true
    const name = ownErrorName(this)
    if (!name || !(value instanceof Error)) return false
    // An error that was saved and read back has lost its class, but not its name.
    if (Object.getPrototypeOf(value) === PackflowError.prototype && value.name === name) return true
    if (!(BRAND in value)) return false
    for (let type = value.constructor; type; type = Object.getPrototypeOf(type)) {
      if (ownErrorName(type) === name) return true
    }
    return false
  }
  // biome-ignore-end lint/complexity/noThisInStatic: as above
}
