import { Console } from 'node:console'

export const writeResult = process.stdout.write.bind(process.stdout)

/** Leaves standard output to `writeResult`: whatever else is logged or written there goes to standard error. */
export function reserveStandardOutput(): void {
  globalThis.console = new Console(process.stderr)
  process.stdout.write = (...parts: unknown[]) => {
    Reflect.apply(process.stderr.write, process.stderr, parts)
    // A stream that is piped here would otherwise wait for a "drain" from the wrong stream.
    return true
  }
}
