import { z } from 'zod'
import type { SourceFile } from '../repository/repository'
import type { Abstraction } from './answers'

/**
 * The chapters of an earlier tutorial, in order. They name files by path, because indices change with the
 * code.
 */
export const planSchema = z.array(
  z.object({ name: z.string(), description: z.string(), paths: z.array(z.string()) }),
)

export type Plan = z.infer<typeof planSchema>

export function toPlan(files: SourceFile[], abstractions: Abstraction[], chapterOrder: number[]): Plan {
  return chapterOrder.map((index) => {
    const { name, description, files: numbers } = abstractions[index] as Abstraction
    return { name, description, paths: numbers.flatMap((number) => files[number]?.path ?? []) }
  })
}

/**
 * Converts the plan to the form in which the model would give it. Files that no longer exist are left out.
 */
export function toAbstractions(plan: Plan, files: SourceFile[]): Abstraction[] {
  const numbers = new Map(files.map(({ path }, number) => [path, number]))
  return plan.map(({ paths, ...subject }) => ({
    ...subject,
    files: paths.flatMap((path) => numbers.get(path) ?? []),
  }))
}

/** The plan's order of chapters, if the plan has exactly these abstractions. */
export function findKeptOrder(plan: Plan, abstractions: Abstraction[]): number[] | undefined {
  const order = plan.map(({ name }) => abstractions.findIndex((abstraction) => abstraction.name === name))
  const isSame =
    !order.includes(-1) && order.length === abstractions.length && new Set(order).size === order.length
  return isSame ? order : undefined
}
