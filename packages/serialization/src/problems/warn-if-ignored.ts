import { warn } from '@packflow/telemetry/internal'

/** For an argument that the types rule out, but that JavaScript or a program for BackpackFlow may pass. */
export function warnIfIgnored(argument: unknown, what: string, advice: string): void {
  // `map` passes an index.
  if (argument != null && typeof argument !== 'number')
    warn('IGNORED_SETTING', `${what} is ignored. ${advice}`, undefined)
}
