/**
 * The values that a schema accepts: one of the listed variants, or anything if `undefined`. A shape may allow
 * more values than its schema, but never fewer. Shapes are finite trees.
 */
export type Shape = readonly Variant[] | undefined

export interface Variant {
  /** As `typeof` names it, or `null`, `array`, `date`, `map` or `set`. */
  readonly type: string
  /** The only value allowed, as source text. */
  readonly literal?: string
  readonly items?: Shape
  readonly properties?: Readonly<Record<string, Shape>>
}

/** Reads the shape of a schema that is nested in the one at hand. */
export type ReadNested = (schema: unknown) => Shape

export const UNDEFINED: Shape = [{ type: 'undefined' }]

export function union(shapes: Shape[]): Shape {
  return shapes.every((shape) => shape !== undefined) ? shapes.flat() : undefined
}

export function literals(values: unknown[]): Shape {
  return values.map((value) => ({
    type: value === null ? 'null' : typeof value,
    literal: typeof value === 'string' ? `"${value}"` : String(value),
  }))
}

export function objectShape<Schema>(
  schemas: Record<string, Schema>,
  read: (schema: Schema, name: string) => Shape,
): Shape {
  const properties = Object.entries(schemas).map(([name, schema]) => [name, read(schema, name)])
  return [{ type: 'object', properties: Object.fromEntries(properties) }]
}
