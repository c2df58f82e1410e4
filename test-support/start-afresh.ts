// Unit test files share a process, so that dependencies load once. This runs before each file, and gives it
// fresh copies of our own modules and of the state that outlives them.
import { vi } from 'vitest'

vi.resetModules()
vi.useRealTimers()
vi.unstubAllEnvs()
vi.unstubAllGlobals()
Reflect.deleteProperty(globalThis, Symbol.for('packflow.classes'))
