import { type AnyRecord, isEqual, isObject } from '@packflow/base'
import { copyValue, getOwn, setOwn } from '@packflow/base/internal'
import {
  type ContractCheck,
  ContractValidationError,
  checkContract,
  type DataContract,
} from '@packflow/contracts'
import type { Visit } from './visit'

/** Sets the visit's parsed inputs and defaults, or throws. Returns a promise only if a schema does. */
export function checkInputs(visit: Visit, contract: DataContract): Promise<void> | undefined {
  const { view } = visit
  const absent: string[] = []
  const check = checkContract(contract, (key) => {
    const value = view.get(key)
    if (value !== undefined && view.has(key)) return value
    absent.push(key)
    return undefined
  })

  function accept({ values, violations }: ContractCheck): undefined {
    if (violations.length > 0) throw new ContractValidationError(visit.plan.id, 'input', violations)
    visit.inputs = values
    for (const key of absent) {
      if (!Object.hasOwn(values, key)) continue
      visit.pristineDefaults ??= {}
      view.defaults ??= {}
      setOwn(visit.pristineDefaults, key, values[key])
      // A schema may hand the same default object to every run.
      setOwn(values, key, copyValue(values[key]))
      setOwn(view.defaults, key, values[key])
      // The defaults of the outermost flow are part of the run's input.
      if (visit.plan.inner && !visit.plan.parent) view.access.unguarded().write(key, values[key])
    }
  }

  return check instanceof Promise ? check.then(accept) : accept(check)
}

/** Writes each default that the visit has changed in place, which would otherwise be lost with it. */
export function keepChangedDefaults({ view }: Visit, pristine: AnyRecord): void {
  for (const [key, original] of Object.entries(pristine)) {
    const value = view.defaults && getOwn(view.defaults, key)
    if (isObject(value) && !isEqual(value, original) && view.get(key) === value) view.set(key, value)
  }
}

/** Throws if the visit's outputs do not fit its contracts. Returns a promise only if a schema does. */
export function checkOutputs(visit: Visit): Promise<void> | undefined {
  const { plan, view } = visit
  const triggers = visit.allTriggers()
  if (triggers.length > 0 && triggers.every(({ action }) => action === 'error')) return undefined
  const { outputs, localOutputs, forks } = plan
  const { local } = view

  // This bypasses memory, because it is not a read by the node, whose permissions may allow only the write.
  const written = (key: string): unknown => (local.has(key) ? local.get(key) : view.access.peek(key))
  const checks: (ContractCheck | Promise<ContractCheck>)[] = []
  if (outputs) checks.push(checkContract(outputs, written))
  if (localOutputs) checks.push(checkContract(localOutputs, (key) => local.get(key)))
  for (const { action, data = {} } of forks ? triggers : []) {
    const contract = forks && getOwn(forks, action)
    if (contract) checks.push(checkContract(contract, (key) => getOwn(data, key)))
  }

  function accept(results: ContractCheck[]): undefined {
    const violations = results.flatMap((result) => result.violations)
    if (violations.length > 0) throw new ContractValidationError(plan.id, 'output', violations)
  }

  return checks.some((check) => check instanceof Promise)
    ? Promise.all(checks).then(accept)
    : accept(checks as ContractCheck[])
}
