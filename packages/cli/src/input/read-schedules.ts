import { dirname, isAbsolute, join } from 'node:path'
import { type AnyRecord, checkOptions, isPlainObject } from '@packflow/base'
import type { Flow } from '@packflow/core'
import type { Schedule } from '@packflow/durable'
import { Scheduler } from '@packflow/durable/internal'
import { isSecretName } from '@packflow/telemetry/internal'
import { mistake } from '../process/command-error'
import { flowNameOf } from '../runs/flow-name'
import { readDataFile } from './read-data-file'
import { checkInput } from './read-input'

/** The schedules of a file, checked now so that none fails at its first tick. `flows` are by their runs' name. */
export async function readSchedules(
  file: string,
  flows: Readonly<Record<string, Flow>>,
  address: string,
): Promise<Schedule[]> {
  const data = await readDataFile(file)
  const isList = (list: unknown): boolean =>
    Array.isArray(list) && list.length > 0 && list.every(isPlainObject)
  checkOptions(
    file,
    { ...data, schedules: data.schedules ?? null },
    { schedules: [isList, 'a list such as [{ flow: report.yaml, cron: "0 9 * * MON" }]'] },
  )
  const nameOf = (flow: unknown): unknown =>
    typeof flow === 'string'
      ? (flowNameOf(isAbsolute(flow) ? flow : join(dirname(file), flow), address) ?? flow)
      : flow
  const schedules = (data.schedules as AnyRecord[]).map(
    (each) => ({ ...each, flow: nameOf(each.flow) }) as Schedule,
  )
  // It throws for a schedule that is wrong.
  new Scheduler(file, schedules, Object.entries(flows))

  for (const [index, { flow, input = {}, params }] of schedules.entries()) {
    const place = `${file}: schedules[${index}]`
    if (!isPlainObject(input)) throw mistake(`${place} needs an object as its "input".`)
    const secret = Object.keys({ ...input, ...params }).find(isSecretName)
    if (secret !== undefined)
      throw mistake(`${place} has the secret "${secret}", which each run would store. Give it with --set.`)
    const advice = `Give it as the "input" of ${place}.`
    await checkInput(flows[flow as string] as Flow, input, { secretsComeLater: true, advice })
  }
  return schedules
}
