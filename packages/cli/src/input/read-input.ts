import { type AnyRecord, didYouMean } from '@packflow/base'
import { getOwn, setOwn } from '@packflow/base/internal'
import { ContractValidationError, checkContract, type StandardSchema } from '@packflow/contracts'
import type { Flow } from '@packflow/core'
import { planOf } from '@packflow/core/internal'
import { isSecretName } from '@packflow/telemetry/internal'
import type { InputOptions, ReportOptions, StoreOptions } from '../commands/shared-options'
import { addRunSecrets } from '../output/hide-secrets'
import { printNote } from '../output/print'
import { mistake } from '../process/command-error'
import { findStoreAddress } from '../runs/store-address'
import { parseValue, splitAssignments } from './assignments'
import { checkInputSize } from './check-input-size'
import { displayName } from './read-bytes'
import { readDataFile } from './read-data-file'

type Options = InputOptions & StoreOptions & ReportOptions

export interface RunInput {
  memory: AnyRecord
  /** The keys that are named like secrets. Nodes can read them, and they are never printed. */
  secrets: AnyRecord
}

/** What `--input` and `--set` give a run, checked against what the flow needs to start. */
export async function readInput(
  flow: Flow,
  options: Options,
  { secretsComeLater = false } = {},
): Promise<RunInput> {
  const given = await readValues(flow, options)
  const advice = 'Give it with --set key=value or --input FILE.'
  await checkInput(flow, { ...given.memory, ...given.secrets }, { secretsComeLater, advice })
  return given
}

/** Throws if the flow cannot start from these values. `advice` says where to give them. */
export async function checkInput(
  flow: Flow,
  values: AnyRecord,
  { secretsComeLater, advice }: { secretsComeLater: boolean; advice: string },
): Promise<void> {
  const { root } = planOf(flow)
  // A flow with code of its own may give its first node what that needs.
  const first = root.inputs || root.inner?.inputs || root.opaque ? root : (root.inner?.entry ?? root)
  const needed = Object.entries({ ...root.checkedInputs, ...first.checkedInputs }).filter(
    ([key]) => !(secretsComeLater && isSecretName(key)),
  )
  const { violations } = await checkContract(Object.fromEntries(needed), (key) => getOwn(values, key))
  if (violations.length > 0) {
    const error = new ContractValidationError(first.id, 'input', violations)
    const lines = violations.flatMap(({ key, errors }) =>
      errors.slice(0, 10).map((each) => `  - "${key}": ${each}`),
    )
    throw mistake(['The input does not fit the flow:', ...lines, advice].join('\n'), error)
  }
}

/** What `--input` and `--set` give. The flow's contracts say how to read a value, and nothing is required. */
export async function readValues(flow: Flow | undefined, options: Options): Promise<RunInput> {
  const { input, set } = options
  const schemas = new Map<string, StandardSchema>()
  for (const { checkedInputs = {} } of flow ? planOf(flow).nodes : [])
    for (const [key, schema] of Object.entries(checkedInputs)) if (!schemas.has(key)) schemas.set(key, schema)

  const values = input === undefined ? {} : await readDataFile(input)
  const use = { isStored: findStoreAddress(options) !== undefined, printsYaml: !options.json }
  if (input !== undefined) checkInputSize(displayName(input), values, use)
  for (const [key, text] of splitAssignments(set, '--set takes key=value, as in --set topic=bread.')) {
    const fits = async (value: unknown): Promise<boolean> =>
      !(await schemas.get(key)?.['~standard'].validate(value))?.issues
    setOwn(values, key, isSecretName(key) ? text : await parseValue(text, fits))
  }
  for (const key of Object.keys(values).filter((each) => !schemas.has(each))) {
    const hint = didYouMean(key, schemas.keys())
    if (hint) printNote(`warning: No node declares the input "${key}".${hint}`)
  }
  const entries = Object.entries(values)
  const secrets = Object.fromEntries(entries.filter(([key]) => isSecretName(key)))
  addRunSecrets(secrets)
  return { memory: Object.fromEntries(entries.filter(([key]) => !isSecretName(key))), secrets }
}

/** For a command that gives its runs secrets, and no memory. */
export async function readSecrets(options: InputOptions): Promise<AnyRecord> {
  const { memory, secrets } = await readValues(undefined, options)
  const [key] = Object.keys(memory)
  if (key === undefined) return secrets
  throw mistake(
    `"${key}" is not named like a secret, such as apiKey, and this command sets no memory. Use "run", "submit", "resume" or "fork".`,
  )
}
