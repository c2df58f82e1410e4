import { type AnyRecord, isPlainObject } from '@packflow/base'
import { PackflowError } from '@packflow/core'
import type { HonoRequest } from 'hono'
import type { ActionRequest, InputEdits, StepField, ValueAddress, VersionId } from '../protocol'

const FIELDS: readonly StepField[] = ['params', 'prep', 'exec', 'reasoning', 'streamed', 'notes']

function refuse(problem: string): never {
  throw new PackflowError('INVALID_REQUEST', `The request ${problem}.`)
}

export function textOf(request: HonoRequest, name: string): string {
  return request.query(name) ?? refuse(`needs "${name}"`)
}

export function countOf(request: HonoRequest, name: string, fallback?: number): number {
  return fallback !== undefined && !request.query(name) ? fallback : toCount(textOf(request, name), name)
}

export function versionIdOf(request: HonoRequest): VersionId {
  const isLocal = request.query('isLocal') ? true : undefined
  return { key: textOf(request, 'key'), version: countOf(request, 'version'), isLocal }
}

export function addressOf(request: HonoRequest): ValueAddress {
  const { stepId, field, questionId, path: positions } = request.query()
  const path = positions ? positions.split(',').map((position) => toCount(position, 'path')) : []
  if (questionId !== undefined) return { questionId, path }
  if (stepId === undefined) return { ...versionIdOf(request), path }
  return {
    stepId,
    field: FIELDS.find((known) => known === field) ?? refuse('names no field of a step'),
    path,
  }
}

export async function bodyOf(request: HonoRequest): Promise<AnyRecord> {
  // A form on another site cannot send this type.
  if (!request.header('content-type')?.startsWith('application/json')) refuse('must be application/json')
  return Object(await request.json().catch(() => refuse('is not JSON')))
}

export function inputOf({ input }: AnyRecord): InputEdits {
  const isEdits =
    isPlainObject(input) && Object.values(input).every((json) => json === null || typeof json === 'string')
  return isEdits ? (input as InputEdits) : refuse('needs "input", with the JSON of each key')
}

export async function actionOf(request: HonoRequest): Promise<ActionRequest> {
  const { action, questionId, json, before, edit, topic, input, reuse } = Object(await bodyOf(request))
  const text = (value: unknown, name: string): string =>
    typeof value === 'string' ? value : refuse(`needs "${name}"`)
  if (action === 'resume' || action === 'cancel') return { action }
  if (action === 'answer')
    return { action, questionId: text(questionId, 'questionId'), json: text(json, 'json') }
  if (action === 'send') return { action, topic: text(topic, 'topic'), json: text(json, 'json') }
  if (action === 'again') return { action, input: inputOf({ input }), reuse: reuse !== false }
  if (action !== 'fork') refuse('names no action')
  return {
    action,
    before: text(before, 'before'),
    edit: edit ? { key: text(edit.key, 'edit.key'), json: text(edit.json, 'edit.json') } : undefined,
  }
}

function toCount(text: string, name: string): number {
  return /^\d{1,15}$/.test(text) ? Number(text) : refuse(`needs a whole number as "${name}"`)
}
