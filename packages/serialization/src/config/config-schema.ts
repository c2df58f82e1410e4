import type { OptionRule } from '@packflow/base'
import { COMMON_RULES } from '@packflow/core/internal'
import * as z from 'zod'
import { type FlowConfig, VERSION } from './flow-config'

export type Fields = Readonly<Record<string, z.ZodType>>

/** The fields of each kind of object in a config, with `node` and `edge` standing for what they nest. */
function createFields(nested: { node: z.ZodType; edge: z.ZodType; graph: z.ZodType }) {
  const name = z.string().min(1)
  const names = z.array(z.string()).optional()
  const record = z.record(z.string(), z.unknown())
  const likeOption = (option: string) => {
    const [accepts, expected] = COMMON_RULES[option] as OptionRule
    return z.string().refine(accepts, `Expected ${expected}`).optional()
  }
  const limit = (number: z.ZodType, expected: string) =>
    z.union([number, z.literal('unlimited')], `Expected ${expected}, or "unlimited"`).optional()
  const count = limit(z.int().min(1), 'a whole number from 1')
  const milliseconds = z.number('Expected a number of milliseconds, such as 60000').min(0).optional()

  const common = {
    id: likeOption('id').describe('Unique in its flow.'),
    description: z.string().optional().describe('For readers.'),
    namespace: likeOption('namespace').describe('Dot-separated segments, added to those of enclosing flows.'),
    params: record.optional().describe('Its settings. Strings may refer to environment variables.'),
    permissions: z
      .strictObject({ read: names, write: names, deny: names, namespaceRead: names, namespaceWrite: names })
      .optional()
      .describe('What it may read and write.'),
  }
  const node = {
    type: name.describe('A registered node type.'),
    ...common,
    dependencies: names.describe('Keys that the container or the manifest must have.'),
    maxRetries: count.describe('Attempts at exec, the first one included. Default 1.'),
    wait: z.number().min(0).optional().describe('Seconds between attempts. Default 0.'),
    backoff: z.number().min(1).optional().describe('Multiplies the wait after each attempt. Default 1.'),
    maxWaitMs: limit(z.number().min(0), 'a number from 0').describe('Caps the wait.'),
    timeoutMs: limit(z.number().positive(), 'a number above 0').describe('For each attempt.'),
    concurrency: count.describe('Items under way at once, in a ParallelBatchNode.'),
    topic: name.optional().describe('Of an AskNode: a message that is sent on this topic is its answer.'),
    deadlineMs: milliseconds.describe('Of an AskNode: with no answer by then, it takes its "timeout" edge.'),
    durationMs: milliseconds.describe('Of a SleepNode: how long it sleeps.'),
    reuse: z
      .strictObject(
        { version: z.union([z.string(), z.number()], 'Expected a number or a text') },
        {
          error: ({ code }) =>
            code === 'invalid_type' ? 'Expected an object such as { version: 1 }' : undefined,
        },
      )
      .optional()
      .describe(
        'Promises that its exec depends on its input alone, so that a later run may reuse the result.',
      ),
    inputs: record.optional().describe('What it reads. Written by export, and ignored at load.'),
    outputs: record.optional().describe('What it writes. Written by export, and ignored at load.'),
    internalFlow: nested.graph.optional().describe('The graph of a sub-flow.'),
  }
  const mapping = z.union(
    [name, z.strictObject({ to: name, transform: record.optional() })],
    'Expected the name of the target key, or { "to", "transform" } with a JSON Logic rule',
  )
  const edge = {
    from: name.describe('The id of a node in this flow.'),
    to: name.describe('The id of a node in this flow.'),
    condition: z
      .union([name, record], 'Expected an action, or a JSON Logic rule')
      .optional()
      .describe('An action (default "default"), or a JSON Logic rule over the exec result.'),
    join: z.boolean().optional().describe('"to" runs once, after all the branches that "from" began.'),
    mappings: z.record(z.string(), mapping).optional().describe('{ source: target }, applied on this edge.'),
    allowConflicts: z.boolean().optional().describe('Lets the mappings replace a different value.'),
  }
  const provider = z.union(
    [name, z.strictObject({ type: name, config: record.optional() })],
    'Expected the type of a provider, or { "type", "config" }',
  )
  const graph = {
    version: z.literal(VERSION).optional(),
    namespace: common.namespace,
    entryNodeId: name.optional().describe('Where it starts. Default: the first node.'),
    nodes: z.array(nested.node).min(1, 'A flow needs at least one node'),
    edges: z.array(nested.edge).optional(),
    dependencies: z.record(z.string(), provider).optional().describe('The provider of each dependency.'),
    maxVisits: count.describe('How often one path may visit a node. Needed if there is a cycle.'),
    parallel: z.boolean().optional().describe('Whether branches, or the items of a batch, run concurrently.'),
    concurrency: count.describe('Branches or items under way at once, if parallel.'),
    inputs: record.optional().describe('The JSON Schema of an object: what the flow must be given.'),
    outputs: record
      .optional()
      .describe('The JSON Schema of an object: what the flow must have written when it ends.'),
    localOutputs: record
      .optional()
      .describe('The same for local keys, which a sub-flow hands to the branch around it.'),
    isolated: z.boolean().optional().describe('Gives each visit of this sub-flow a memory of its own.'),
    enforceContracts: z.boolean().optional().describe('Lets nodes use only the keys that they declare.'),
  }
  const flow = {
    $schema: z.string().optional(),
    type: name.optional().describe('A registered subclass of Flow.'),
    ...common,
    ...graph,
    version: z.literal(VERSION),
  }
  return { flow, graph, node, edge }
}

type AllFields = Record<keyof ReturnType<typeof createFields>, Fields>

let shallowFields: AllFields | undefined

/** The fields of one object at a time, so that a fault in one node hides nothing about the others. */
export function fieldsOf(kind: keyof AllFields): Fields {
  shallowFields ??= createFields({ node: z.unknown(), edge: z.unknown(), graph: z.unknown() })
  return shallowFields[kind]
}

/** A schema for each kind of object, nested ones included. */
export function createSchemas(): Record<keyof AllFields, z.ZodType> {
  const nested = { node: strict('node'), edge: strict('edge'), graph: strict('graph') }
  const fields: AllFields = createFields(nested)
  function strict(kind: keyof AllFields): z.ZodType {
    return z.lazy(() => z.strictObject(fields[kind]))
  }
  return { ...nested, flow: strict('flow') }
}

function withDefaults(config: unknown): unknown {
  const { nodes, edges = [] } = config as FlowConfig
  const filled = nodes.map(({ params = {}, ...node }) => ({
    ...node,
    params,
    ...(node.internalFlow && { internalFlow: withDefaults(node.internalFlow) }),
  }))
  return { ...(config as FlowConfig), nodes: filled, edges }
}

/** A field for the user's own ends, such as holding YAML anchors. */
export function isExtension(field: string): boolean {
  return field.startsWith('x-')
}

function withoutExtensions(config: unknown): unknown {
  if (Object(config) !== config || Array.isArray(config)) return config
  return Object.fromEntries(Object.entries(config as object).filter(([field]) => !isExtension(field)))
}

/** The shape of a config. `loader.validateConfig` also checks its types, params, edges and data flow. */
export const flowConfigSchema = /* @__PURE__ */ z.lazy(() =>
  z.preprocess(withoutExtensions, createSchemas().flow).transform(withDefaults),
) as unknown as z.ZodType<FlowConfig>
