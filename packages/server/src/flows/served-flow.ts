import { checkOptions, isPlainObject, isText } from '@packflow/base'
import { checkContract } from '@packflow/contracts'
import { type AnyNode, type DataContract, type Flow, getContracts, PackflowError } from '@packflow/core'
import { z } from 'zod'
import { HttpError } from '../http/http-error'
import { isFlow, stepsOf } from './steps-of'

interface DescribedFlow {
  flow: AnyNode
  /** What it does, for an MCP client's model and for the OpenAPI document. */
  description?: string
  /** The name under which its runs are stored and queued. Default: the name that clients use. */
  flowName?: string
}

export type FlowEntries = Readonly<Record<string, AnyNode | DescribedFlow>>

/** The memory key of a chat's conversation. */
export const CONVERSATION = 'messages'

/** A client may send only user messages, so it cannot forge one from the model, a tool or the system. */
const userMessages = z
  .array(z.strictObject({ role: z.literal('user'), content: z.string().min(1) }))
  .min(1)
  .describe('What the user says')

export class ServedFlow {
  readonly flow: Flow
  readonly flowName: string
  readonly description: string | undefined
  readonly outputs: DataContract | undefined
  private chatCheck: Promise<boolean> | undefined

  constructor(
    readonly name: string,
    entry: AnyNode | DescribedFlow,
  ) {
    const owner = `The served flow "${name}"`
    if (!/^[\w-]{1,64}$/.test(name)) {
      const message = `${owner} needs a name that fits a URL and an MCP tool: up to 64 letters, digits, "_" and "-".`
      throw new PackflowError('INVALID_OPTION', message)
    }
    const described = (isPlainObject(entry) ? entry : { flow: entry }) as DescribedFlow
    checkOptions(
      owner,
      { ...described, flow: described.flow ?? null },
      {
        flow: [isFlow, 'a flow, such as new Flow(node)'],
        description: isText,
        flowName: isText,
      },
    )
    this.flow = described.flow as Flow
    this.flowName = described.flowName ?? name
    this.description = described.description
    this.outputs = this.withoutWorkingKeys(getContracts(this.flow).outputs)
  }

  /**
   * Whether it takes a conversation. If a flow declares its inputs, those decide, and otherwise its nodes' do.
   * The schema is tried, because a flow may mean something else by `messages`.
   */
  isChat(): Promise<boolean> {
    this.chatCheck ??= (async () => {
      const schema = stepsOf(this.flow)
        .map(({ path }) => path.map((node) => getContracts(node).inputs).find(Boolean)?.[CONVERSATION])
        .find(Boolean)
      const sample = [{ role: 'user', content: 'Hello' }]
      return schema !== undefined && (await checkContract({ schema }, () => sample)).violations.length === 0
    })()
    return this.chatCheck
  }

  /**
   * An agent that is served directly has its conversation among its outputs. That can hold the messages of
   * tool errors, so a client must not get it.
   */
  withoutWorkingKeys<Value>(
    outputs: Readonly<Record<string, Value>> | undefined,
  ): Record<string, Value> | undefined {
    const { workingKeys = [] } = getContracts(this.flow)
    return (
      outputs && Object.fromEntries(Object.entries(outputs).filter(([key]) => !workingKeys.includes(key)))
    )
  }

  /** What a client gives to start a run. */
  async inputs(): Promise<DataContract> {
    return {
      ...getContracts(this.flow).inputs,
      ...((await this.isChat()) && { [CONVERSATION]: userMessages }),
    }
  }

  /** What a client gives with each message of a chat. */
  turnInputs(): DataContract {
    const { [CONVERSATION]: _heldByTheServer, ...others } = getContracts(this.flow).inputs ?? {}
    return others
  }
}

export class ServedFlows {
  readonly all: readonly ServedFlow[]

  constructor(entries: FlowEntries) {
    this.all = Object.entries(entries).map(([name, entry]) => new ServedFlow(name, entry))
    if (this.all.length === 0)
      throw new PackflowError(
        'INVALID_OPTION',
        '"flows" is empty. Give it at least one, as in { support: flow }.',
      )
    const twin = this.all.find((served) => this.ofRun(served) !== served)
    if (twin)
      throw new PackflowError('INVALID_OPTION', `Two served flows have the flowName "${twin.flowName}".`)
  }

  named(name: string): ServedFlow {
    const served = this.all.find((each) => each.name === name)
    if (served) return served
    const names = this.all.map((each) => each.name).join(', ')
    throw new HttpError('NOT_FOUND', `There is no such flow. The flows are: ${names}.`)
  }

  ofRun({ flowName }: { flowName: string }): ServedFlow | undefined {
    return this.all.find((each) => each.flowName === flowName)
  }
}
