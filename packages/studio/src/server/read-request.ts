import { PackflowError } from '@packflow/core'
import type { HonoRequest } from 'hono'
import type { ActionRequest, StepField, ValueAddress, VersionId } from '../protocol'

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

export async function actionOf(request: HonoRequest): Promise<ActionRequest> {
  // A form on another site cannot send this type.
  if (!request.header('content-type')?.startsWith('application/json')) refuse('must be application/json')
  const { action, questionId, json, before, edit } = Object(
    await request.json().catch(() => refuse('is not JSON')),
  )
  const text = (value: unknown, name: string): string =>
    typeof value === 'string' ? value : refuse(`needs "${name}"`)
  if (action === 'resume' || action === 'cancel') return { action }
  if (action === 'answer')
    return { action, questionId: text(questionId, 'questionId'), json: text(json, 'json') }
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
