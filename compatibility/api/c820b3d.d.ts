// The public type declarations that commit c820b3d built, joined into one file, without comments or private
// members. Each export at the end is one entry of a package. Never edit this file.
import { ConnectionOptions } from 'bullmq';
import * as z from 'zod';
import { z as z$1 } from 'zod';
import { LanguageModel as LanguageModel$1, ProviderMetadata, FinishReason } from 'ai';
import { LanguageModelV3 } from '@ai-sdk/provider';
import { TracerProvider } from '@opentelemetry/api';

declare class PackflowError extends Error {
    protected static readonly errorName: string;
    readonly code: string;
    constructor(code: string, message: string, options?: {
        cause?: unknown;
    });
    static [Symbol.hasInstance](value: unknown): boolean;
}
declare const StreamEventType: {
    readonly RUN_START: "run_start";
    readonly RUN_END: "run_end";
    readonly NODE_START: "node_start";
    readonly PREP_COMPLETE: "prep_complete";
    readonly EXEC_COMPLETE: "exec_complete";
    readonly NODE_END: "node_end";
    readonly ERROR: "error";
    readonly EDGE_TAKEN: "edge_taken";
    readonly RETRY: "retry";
    readonly BATCH_PROGRESS: "batch_progress";
    readonly QUESTION_ASKED: "question_asked";
    readonly WARNING: "warning";
    readonly BACKPACK_PACK: "backpack_pack";
    readonly BACKPACK_UNPACK: "backpack_unpack";
    readonly STREAM_CHUNK: "stream_chunk";
    readonly TOOL_CALL: "tool_call";
    readonly CUSTOM: "custom";
};
type StreamEventType = (typeof StreamEventType)[keyof typeof StreamEventType];
type Phase = 'prep' | 'exec' | 'post';
type Values$1 = Readonly<Record<string, unknown>>;
interface EventPayloads {
    run_start: {
        backpackSnapshot: Values$1;
    };
    run_end: {
        status: 'completed' | 'failed' | 'cancelled' | 'paused' | 'stopped';
        durationMs: number;
        error?: string;
        backpackSnapshot: Values$1;
    };
    node_start: {
        nodeName: string;
        nodeId: string;
        params: Values$1;
        backpackSnapshot: Values$1;
    };
    prep_complete: {
        prepResult: unknown;
        backpackReads: readonly string[];
    };
    exec_complete: {
        execResult: unknown;
        attempts: number;
        durationMs: number;
    };
    node_end: {
        action: string | undefined;
        actions: readonly string[];
        backpackReads: readonly string[];
        backpackWrites: readonly string[];
        durationMs: number;
        aborted?: true;
    };
    error: {
        phase: Phase;
        error: string;
        code?: string;
        stack?: string;
        originNodeId: string;
        backpackStateAtError: Values$1;
    };
    edge_taken: {
        from: string;
        to: string;
        action: string;
        toStepId: string;
    };
    retry: {
        attempt: number;
        maxRetries: number;
        error: string;
        waitMs: number;
        item?: number;
    };
    batch_progress: {
        completed: number;
        total?: number;
    };
    question_asked: {
        id: string;
        question: unknown;
    };
    warning: {
        code: string;
        message: string;
    };
    backpack_pack: {
        key: string;
        valueSummary: string;
        metadata: {
            sourceNodeId: string;
            timestamp: number;
            version: number;
            tags: readonly string[];
        };
    };
    backpack_unpack: {
        key: string;
        requestingNodeId: string;
        accessGranted: boolean;
        reason?: string;
    };
    stream_chunk: Values$1;
    tool_call: Values$1;
    custom: Values$1;
}
interface EventSource {
    sourceNode: string;
    nodeId: string;
    namespace?: string | undefined;
    runId: string;
    stepId?: string | undefined;
    parentStepId?: string | undefined;
}
interface Envelope extends EventSource {
    id: string;
    seq: number;
    timestamp: number;
}
type BackpackEvent<Type extends StreamEventType = StreamEventType> = {
    [Each in Type]: Envelope & {
        type: Each;
        payload: EventPayloads[Each];
    };
}[Type];
type EventDraft = {
    [Each in StreamEventType]: Partial<Envelope> & {
        type: Each;
        payload: EventPayloads[Each];
    };
}[StreamEventType];
type EventHandler<Type extends StreamEventType = StreamEventType> = (event: BackpackEvent<Type>) => unknown;
interface EventFilter<Type extends StreamEventType = StreamEventType> {
    runId?: string;
    nodeId?: string;
    namespace?: string;
    type?: Type;
    afterSeq?: number;
}
type OptionRule = readonly [
    accepts: (value: unknown) => boolean,
    expected: string
];
type OptionRules = Readonly<Record<string, OptionRule>>;
interface EventStreamerOptions {
    bufferSize?: number;
    onError?: (error: unknown, event: BackpackEvent) => void;
    redact?: readonly string[] | ((event: BackpackEvent) => BackpackEvent);
}
declare class EventStreamer {
    constructor(options?: EventStreamerOptions);
    subscribe(pattern: string, handler: EventHandler): () => void;
    on<Type extends StreamEventType>(type: Type, handler: EventHandler<Type>): () => void;
    emit(draft: EventDraft): void;
    getEvents<Type extends StreamEventType = StreamEventType>(filter?: EventFilter<Type>): BackpackEvent<Type>[];
    stream<Type extends StreamEventType = StreamEventType>(filter?: EventFilter<Type>): AsyncIterableIterator<BackpackEvent<Type>>;
    toJSON(): string;
}

type KeyPath = readonly (string | number)[];
declare class CodecError extends PackflowError {
    protected static readonly errorName: string;
    readonly path: string;
    constructor(direction: 'encode' | 'decode', path: KeyPath, problem: string, options?: {
        cause?: unknown;
    });
}
declare function decodeValue(json: unknown): unknown;
type Json = null | boolean | number | string | Json[] | {
    [key: string]: Json;
};
declare function encodeValue(value: unknown): Json;
interface ClassCodec<Instance = unknown, Data = unknown> {
    name: string;
    encode(instance: Instance): Data;
    decode(data: Data): Instance;
}
declare function registerClass<Instance extends object, Data>(type: {
    prototype: Instance;
}, codec: ClassCodec<Instance, Data>): void;
type AnyRecord = Record<string, unknown>;

interface ConsoleSinkOptions {
    write?: (line: string) => void;
}
declare function consoleSink({ write, }?: ConsoleSinkOptions): EventHandler;
declare function jsonLinesSink(target: ((line: string) => unknown) | {
    write(line: string): unknown;
}): EventHandler;
interface WebhookSinkOptions {
    url: string;
    headers?: Record<string, string>;
    batchSize?: number;
    flushIntervalMs?: number;
    maxQueueSize?: number;
    timeoutMs?: number;
    onError?: (error: PackflowError) => void;
}
interface WebhookSink {
    (event: BackpackEvent): void;
    flush(): Promise<void>;
}
declare function webhookSink(options: WebhookSinkOptions): WebhookSink;

interface Lineage {
    key: string;
    version: number;
    nodeId: string;
    from: Lineage[];
    local?: true;
    truncated?: true;
}
interface ItemMetadata {
    sourceNodeId: string;
    sourceNodeName: string;
    sourceNamespace: string | undefined;
    timestamp: number;
    version: number;
    tags: readonly string[];
}
interface Commit {
    readonly commitId: string;
    readonly timestamp: number;
    readonly nodeId: string;
    readonly action: 'pack' | 'delete' | 'quarantine';
    readonly key: string;
    readonly newValue: unknown;
    readonly previousValue: unknown;
    readonly inPlace?: true;
    readonly reason?: string;
}
interface Permissions {
    read?: readonly string[];
    write?: readonly string[];
    deny?: readonly string[];
    namespaceRead?: readonly string[];
    namespaceWrite?: readonly string[];
}
type Use = 'read' | 'write';
interface BackpackOptions {
    eventStreamer?: EventStreamer;
    maxHistorySize?: number;
    strictMode?: boolean;
}
declare const FORMAT = "packflow.backpack";
interface SavedBackpack {
    format: typeof FORMAT;
    version: number;
}
interface PackOptions {
    nodeId?: string;
    nodeName?: string;
    namespace?: string;
    tags?: readonly string[];
}
interface BackpackItem {
    key: string;
    value: unknown;
    metadata: ItemMetadata;
}
interface BackpackDiff {
    added: string[];
    removed: string[];
    modified: string[];
}
declare class Backpack {
    constructor(initial?: object, options?: BackpackOptions);
    static fromJSON(saved: SavedBackpack | string, options?: BackpackOptions): Backpack;
    static diff(before: Backpack, after: Backpack): BackpackDiff;
    get size(): number;
    pack(key: string, value: unknown, options?: PackOptions): void;
    unpack<Value = unknown>(key: string, nodeId?: string): Value | undefined;
    unpackRequired<Value = unknown>(key: string, nodeId?: string): Value;
    peek<Value = unknown>(key: string): Value | undefined;
    has(key: string): boolean;
    keys(): string[];
    delete(key: string, nodeId?: string): boolean;
    getVersion(key: string): number;
    getItem(key: string): BackpackItem | undefined;
    getHistory(): Commit[];
    getKeyHistory(key: string): Commit[];
    getSnapshotAtCommit(commitId: string): Backpack;
    getSnapshotBeforeNode(nodeId: string): Backpack;
    getSnapshot(timestamp: number): Backpack;
    getAccessLog(nodeId: string, use: 'read' | 'write'): string[];
    lineage(key: string): Lineage | undefined;
    unpackByNamespace(pattern: string, nodeId?: string): AnyRecord;
    getItemsByNamespace(pattern: string, nodeId?: string): BackpackItem[];
    getNamespaces(): string[];
    registerPermissions(nodeId: string, permissions: Permissions): void;
    getPermissions(nodeId: string): Permissions | undefined;
    clearPermissions(nodeId?: string): void;
    quarantine(key: string, options: {
        reason: string;
        nodeId?: string;
    }): void;
    getQuarantined(): (BackpackItem & {
        reason: string;
    })[];
    toJSON(): SavedBackpack;
}
type SharedStore = Record<string, any>;
type LocalOf<State> = string extends keyof State ? SharedStore : State extends {
    local?: infer Local;
} ? unknown extends Local ? SharedStore : NonNullable<Local> : SharedStore;
type GlobalOf<State> = 'local' extends keyof State ? string extends keyof State ? State : Omit<State, 'local'> : State;
type Memory<State = SharedStore> = GlobalOf<State> & ('local' extends keyof State ? LocalOf<State> : unknown) & {
    readonly local: LocalOf<State>;
    clone(forkingData?: SharedStore): Memory<State>;
};
declare function createMemory<State extends object = SharedStore>(global: Backpack, local?: SharedStore): Memory<State>;
declare function createMemory<State extends object = SharedStore>(global: State, local?: SharedStore): Memory<State>;

declare class AccessDeniedError extends PackflowError {
    readonly nodeId: string;
    readonly key: string;
    readonly operation: Use;
    protected static readonly errorName: string;
    constructor(nodeId: string, key: string, operation: Use, reason: string);
}

interface Violation {
    readonly key: string;
    readonly errors: string[];
}
interface StandardSchema<Input = unknown, Output = Input> {
    readonly '~standard': {
        readonly version: 1;
        readonly vendor: string;
        readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
        readonly types?: {
            readonly input: Input;
            readonly output: Output;
        } | undefined;
    };
}
type SchemaResult<Output = unknown> = {
    readonly value: Output;
    readonly issues?: undefined;
} | {
    readonly issues: readonly SchemaIssue[];
};
interface SchemaIssue {
    readonly message: string;
    readonly path?: readonly (PropertyKey | {
        readonly key: PropertyKey;
    })[] | undefined;
}
type DataContract = Readonly<Record<string, StandardSchema>>;
type ContractInput<Contract extends DataContract> = UndefinedAsOptional<Values<Contract, 'input'>>;
type ContractOutput<Contract extends DataContract> = UndefinedAsOptional<Values<Contract, 'output'>>;
type Values<Contract extends DataContract, Side extends 'input' | 'output'> = {
    -readonly [Key in keyof Contract]: NonNullable<Contract[Key]['~standard']['types']>[Side];
};
type UndefinedAsOptional<T> = Flatten<{
    [Key in keyof T as undefined extends T[Key] ? never : Key]: T[Key];
} & {
    [Key in keyof T as undefined extends T[Key] ? Key : never]?: T[Key];
}>;
type Flatten<T> = {
    [Key in keyof T]: T[Key];
} & {};
interface DataFlowFinding {
    readonly severity: 'error' | 'warning';
    readonly kind: 'missing-input' | 'type-mismatch' | 'mapping-conflict' | 'parallel-write' | 'unreachable' | 'unhandled-action';
    readonly nodeId: string;
    readonly key: string | undefined;
    readonly route: string[];
    readonly issue: string;
}

type Subject = 'input' | 'output' | 'answer';
declare class ContractValidationError extends PackflowError {
    protected static readonly errorName = "ContractValidationError";
    readonly nodeId: string;
    readonly violations: Violation[];
    constructor(nodeId: string, subject: Subject, violations: Violation[]);
}

interface ExecutionTree {
    order: number;
    id: string;
    type: string;
    triggered: Record<string, ExecutionTree[]> | null;
    inner?: ExecutionTree;
}
interface PendingQuestion {
    id: string;
    nodeId: string;
    question: unknown;
}
interface RunOptions {
    signal?: AbortSignal;
    eventStreamer?: EventStreamer;
    runId?: string;
    onAsk?: (pending: PendingQuestion & {
        signal: AbortSignal;
    }) => unknown;
    secrets?: Readonly<Record<string, unknown>>;
    tree?: boolean;
    history?: boolean;
}
interface NodeError extends Error {
    nodeId?: string;
    phase?: Phase;
    item?: number;
    retryCount?: number;
    retryAfterMs?: number;
    suppressed?: Error[];
}
declare const EMITTABLE: readonly [
    "stream_chunk",
    "tool_call",
    "custom"
];
interface LimiterOptions {
    concurrency?: number;
    perSecond?: number;
}
interface Limiter {
    acquire(signal?: AbortSignal): Promise<() => void>;
}
declare function createLimiter(options: LimiterOptions): Limiter;
interface CommonOptions {
    id?: string;
    namespace?: string;
    params?: SharedStore;
    permissions?: Permissions;
}
interface RetryOptions {
    maxRetries?: number;
    wait?: number;
    backoff?: number;
    maxWaitMs?: number;
    timeoutMs?: number;
    retryIf?: (error: NodeError) => boolean;
    limiter?: Limiter;
}
interface NodeOptions extends CommonOptions, RetryOptions {
}
interface FlowOptions extends CommonOptions {
    eventStreamer?: EventStreamer;
    maxVisits?: number;
    concurrency?: number;
    inputs?: DataContract;
    enforceContracts?: boolean;
}
type MappingTarget = string | {
    to: string;
    transform?: (value: any) => unknown;
};
interface EdgeOptions {
    mappings?: Readonly<Record<string, MappingTarget>>;
    allowConflicts?: boolean;
}
type Store<State> = (GlobalOf<State> & object) | Backpack;
declare class Node$1<State extends object = SharedStore, Prep = unknown, Exec = unknown, Actions extends string = string> extends BaseNode$1<State, Prep, Exec, Actions> {
    constructor(options?: NodeOptions);
    exec(_prepResult: Prep): MaybePromise<Exec>;
    execFallback(_prepResult: Prep, error: NodeError): MaybePromise<Exec>;
    get curRetry(): number;
    get maxRetries(): number;
    run<Given extends Store<State>>(store?: Given, propagate?: false): Promise<Exec>;
    run<Given extends Store<State>>(store: Given, propagate: true): Promise<[
        ActionOf<Actions>,
        Memory<State>
    ][]>;
}
type BackpackNodeConfig = NodeOptions & SharedStore;
interface NodeContext {
    readonly backpack?: Backpack;
    readonly eventStreamer?: EventStreamer;
    readonly namespace?: string;
}
declare class BackpackNode<State extends object = SharedStore, Prep = unknown, Exec = unknown, Actions extends string = string> extends Node$1<State, Prep, Exec, Actions> {
    constructor(config?: BackpackNodeConfig, context?: NodeContext);
    get backpack(): Backpack;
    pack(key: string, value: unknown, options?: Pick<PackOptions, 'namespace' | 'tags'>): void;
    unpack<Value = unknown>(key: string): Value | undefined;
    unpackRequired<Value = unknown>(key: string): Value;
    unpackByNamespace(pattern: string): AnyRecord;
    _exec(prepResult: Prep): MaybePromise<Exec>;
    _run(store?: object): Promise<string | undefined>;
}
declare const DEFINITION: unique symbol;
interface Runnable {
    readonly [DEFINITION]: unknown;
}
type MaybePromise<Value> = Value | PromiseLike<Value>;
type ActionOf<Actions extends string> = Actions | 'default' | 'complete' | 'error';
type PostResult$1<Actions extends string> = MaybePromise<ActionOf<Actions> | undefined | void>;
type AnyNode = BaseNode$1<any, any, any, any>;
declare abstract class BaseNode$1<State extends object, Prep, Exec, Actions extends string> {
    static readonly inputs?: DataContract;
    static readonly outputs?: DataContract;
    static readonly localOutputs?: DataContract;
    static readonly forks?: Readonly<Record<string, DataContract>>;
    static readonly actions?: readonly string[];
    static readonly namespaceSegment?: string;
    readonly '~state'?: (state: State) => void;
    constructor(options: NodeOptions, rules: OptionRules);
    prep(_memory: Memory<State>): MaybePromise<Prep>;
    post(_memory: Memory<State>, _prepResult: Prep, _execResult: Exec): PostResult$1<Actions>;
    get id(): string;
    set id(id: string);
    get namespace(): string | undefined;
    get params(): SharedStore;
    set params(params: SharedStore);
    get inputs(): SharedStore;
    get signal(): AbortSignal;
    get idempotencyKey(): string;
    next<Next extends AnyNode>(node: Next, action?: ActionOf<Actions>, options?: EdgeOptions): Next;
    on(action: ActionOf<Actions>, node: AnyNode, options?: EdgeOptions): this;
    onComplete(node: AnyNode, options?: EdgeOptions): this;
    onError(node: AnyNode, options?: EdgeOptions): this;
    join<Next extends AnyNode>(node: Next): Next;
    trigger(action: ActionOf<Actions>, forkingData?: object): void;
    fanOut(action: ActionOf<Actions>, forkingDatas: Iterable<object>): void;
    emit(type: (typeof EMITTABLE)[number], payload: object): void;
}
declare function getNodeCallStack(node: AnyNode): string[];

declare class AbortError extends PackflowError {
    protected static readonly errorName: string;
    constructor(message: string, cause: unknown);
}
interface AskNodeOptions extends NodeOptions {
    answer?: StandardSchema;
}
declare class AskNode<State extends object = SharedStore, Question = unknown, Answer = unknown, Actions extends string = string> extends Node$1<State, Question, Answer, Actions> {
    static readonly answer?: StandardSchema;
    constructor(options?: AskNodeOptions);
    post(_memory: Memory<State>, _question: Question, answer: Answer): PostResult$1<Actions>;
}

declare const FORMAT_VERSION = 1;
interface FlowJson {
    version: typeof FORMAT_VERSION;
    flow: GraphGroup;
    nodes: GraphNode[];
    groups: GraphGroup[];
    links: GraphLink[];
    groupLinks: GraphLink[];
}
interface GraphMember {
    id: string;
    name: string;
    type: string;
    parent?: string;
    namespace?: string;
    inputs?: GraphKey[];
    outputs?: GraphKey[];
    localOutputs?: GraphKey[];
    forks?: {
        action: string;
        keys: GraphKey[];
    }[];
}
interface GraphNode extends GraphMember {
    kind: 'node' | 'batch' | 'parallel-batch' | 'ask';
}
interface GraphGroup extends GraphMember {
    kind: 'flow' | 'parallel-flow' | 'batch-flow' | 'parallel-batch-flow';
    entry: string;
}
interface GraphLink {
    source: string;
    target: string;
    action: string;
    kind: 'action' | 'error' | 'join' | 'rule';
    loop?: true;
    mappings?: {
        source: string;
        target: string;
        transform?: true;
    }[];
}
interface GraphKey {
    key: string;
    schema: string;
    optional?: true;
    description?: string;
}
declare function flowToJson(flow: Runnable): FlowJson;

declare const RUN_STATUSES: readonly [
    "running",
    "paused",
    "completed",
    "failed",
    "cancelled"
];
type RunStatus = (typeof RUN_STATUSES)[number];
interface JournalEntry {
    state: string;
    events: string;
}
interface NewRun {
    runId: string;
    flowName: string;
    status: RunStatus;
    detail: string;
}
interface RunRecord extends NewRun {
    revision: number;
    owner: string | undefined;
    leaseLeftMs: number;
    createdAt: number;
    updatedAt: number;
}
interface RunChange {
    status?: RunStatus | undefined;
    detail?: string | undefined;
    lease?: {
        owner: string;
        durationMs: number;
    } | null | undefined;
    entry?: JournalEntry | undefined;
}
interface RunFilter {
    status?: RunStatus;
    flowName?: string;
    limit?: number;
    offset?: number;
}
interface RunStore {
    create(run: NewRun, entries: readonly JournalEntry[]): Promise<boolean>;
    get(runId: string): Promise<RunRecord | undefined>;
    list(filter: RunFilter): Promise<RunRecord[]>;
    update(runId: string, revision: number, change: RunChange): Promise<boolean>;
    append(runId: string, owner: string, entry: JournalEntry): Promise<boolean>;
    read(runId: string, options: {
        from: number;
        events: boolean;
    }): Promise<JournalEntry[]>;
    delete(runId: string): Promise<boolean>;
    close(): Promise<void>;
}

interface GraphChanges {
    renames?: Readonly<Record<string, string>>;
    allowChanges?: boolean;
}
declare class GraphChangedError extends PackflowError {
    readonly runId: string;
    readonly removed: readonly string[];
    readonly added: readonly string[];
    protected static readonly errorName: string;
    constructor(runId: string, removed: readonly string[], added: readonly string[], fix: string);
}
declare class RunConflictError extends PackflowError {
    readonly runId: string;
    readonly retryAfterMs?: number | undefined;
    protected static readonly errorName: string;
    constructor(code: 'RUN_EXISTS' | 'RUN_IN_PROGRESS' | 'RUN_ENDED' | 'ALREADY_ANSWERED' | 'LEASE_LOST', runId: string, problem: string, retryAfterMs?: number | undefined);
}
interface RunnerOptions {
    store: RunStore;
    leaseMs?: number;
    storeEvents?: boolean;
    eventStreamer?: EventStreamer;
}
interface DriveOptions {
    signal?: AbortSignal;
    eventStreamer?: EventStreamer;
    secrets?: Readonly<Record<string, unknown>>;
}
interface StartOptions extends DriveOptions {
    runId?: string;
    flowName?: string;
}
interface ResumeOptions extends DriveOptions, GraphChanges {
    answers?: Readonly<Record<string, unknown>>;
}
interface ForkOptions extends ResumeOptions {
    before?: string;
    set?: Readonly<Record<string, unknown>>;
    runId?: string;
}

declare class NonRetryableError extends PackflowError {
    protected static readonly errorName: string;
    constructor(message: string, options?: {
        code?: string;
        cause?: unknown;
    });
}
declare class TimeoutError extends PackflowError {
    readonly nodeId: string;
    readonly timeoutMs: number;
    protected static readonly errorName: string;
    constructor(nodeId: string, timeoutMs: number);
}
type Items<Item> = Iterable<Item> | AsyncIterable<Item>;
interface FlowEdge extends EdgeOptions {
    from: string;
    to: string;
    condition?: string;
    join?: true;
}
type StartNode<State> = AnyNode & {
    readonly '~state'?: (state: State) => void;
};
declare class Flow$1<State extends object = SharedStore, Prep = unknown, Actions extends string = string> extends BaseNode$1<State, Prep, undefined, Actions> {
    constructor(start: StartNode<State>, options?: FlowOptions);
    constructor(options?: FlowOptions);
    get backpack(): Backpack;
    addNode<Added extends AnyNode>(node: Added): Added;
    addNode<Added extends AnyNode, Config>(nodeClass: new (config: Config, context: NodeContext) => Added, config?: NoInfer<Config>): Added;
    addEdge(from: AnyNode | string, to: AnyNode | string, action?: string, options?: EdgeOptions): this;
    setEntryNode(node: AnyNode | string): this;
    getNode(id: string): AnyNode | undefined;
    getAllNodes(): AnyNode[];
    getEdges(): FlowEdge[];
    validateDataFlow(): DataFlowFinding[];
    run<Given extends Store<State>>(store: Given | undefined, options: RunOptions & {
        tree: false;
    }): Promise<undefined>;
    run<Given extends Store<State>>(store?: Given, options?: RunOptions): Promise<ExecutionTree>;
}
declare class BatchFlow$1<State extends object = SharedStore, Params extends object = object, Actions extends string = string> extends Flow$1<State, Items<Params>, Actions> {
    constructor(start: StartNode<State>, options?: FlowOptions);
    constructor(options?: FlowOptions);
}
declare class ParallelBatchFlow$1<State extends object = SharedStore, Params extends object = object, Actions extends string = string> extends BatchFlow$1<State, Params, Actions> {
    constructor(start: StartNode<State>, options?: FlowOptions);
    constructor(options?: FlowOptions);
}
declare class ParallelFlow<State extends object = SharedStore, Prep = unknown, Actions extends string = string> extends Flow$1<State, Prep, Actions> {
    constructor(start: StartNode<State>, options?: FlowOptions);
    constructor(options?: FlowOptions);
}
interface BatchPhases<State extends object, Item, Result, Actions extends string> extends BaseNode$1<State, Items<Item>, Result[], Actions> {
    exec(item: Item): MaybePromise<Result>;
    execFallback(item: Item, error: NodeError): MaybePromise<Result>;
    readonly curRetry: number;
    readonly maxRetries: number;
    run<Given extends Store<State>>(store?: Given, propagate?: false): Promise<Result[]>;
    run<Given extends Store<State>>(store: Given, propagate: true): Promise<[
        ActionOf<Actions>,
        Memory<State>
    ][]>;
}
type BatchBase = Omit<typeof Node$1, 'prototype'> & (new <State extends object, Item, Result, Actions extends string>(options?: NodeOptions) => BatchPhases<State, Item, Result, Actions>);
declare const BatchNode_base: BatchBase;
declare class BatchNode$1<State extends object = SharedStore, Item = unknown, Result = unknown, Actions extends string = string> extends BatchNode_base<State, Item, Result, Actions> {
    constructor(options?: NodeOptions);
}
interface ParallelBatchNodeOptions extends NodeOptions {
    concurrency?: number;
}
declare class ParallelBatchNode$1<State extends object = SharedStore, Item = unknown, Result = unknown, Actions extends string = string> extends BatchNode$1<State, Item, Result, Actions> {
    constructor(options?: ParallelBatchNodeOptions);
}
type NoKeys = Record<never, never>;
type ExecContext = Pick<Node$1, 'id' | 'signal' | 'params' | 'curRetry' | 'idempotencyKey' | 'emit'>;
type Results<Outputs extends DataContract, LocalOutputs extends DataContract> = ContractInput<Outputs & LocalOutputs>;
type DeepReadonly<Value> = Value extends (...parameters: never) => unknown ? Value : {
    readonly [Key in keyof Value]: DeepReadonly<Value[Key]>;
};
type Returnable<Values> = Values | DeepReadonly<Values> | (NoKeys extends Values ? void : never);
interface NodeSpec<Inputs extends DataContract, Outputs extends DataContract, LocalOutputs extends DataContract, Actions extends string, Result, Fallback> extends NodeOptions {
    inputs?: Inputs;
    outputs?: Outputs;
    localOutputs?: LocalOutputs;
    actions?: readonly Actions[];
    exec: (inputs: ContractOutput<Inputs>, context: ExecContext) => MaybePromise<Result>;
    execFallback?: (inputs: ContractOutput<Inputs>, error: NodeError) => MaybePromise<Fallback>;
    route?: (outputs: Results<Outputs, LocalOutputs>) => MaybePromise<ActionOf<NoInfer<Actions>> | undefined>;
}
declare function defineNode<Inputs extends DataContract = NoKeys, Outputs extends DataContract = NoKeys, LocalOutputs extends DataContract = NoKeys, const Actions extends string = string, const Result extends Returnable<Results<Outputs, LocalOutputs>> = never, const Fallback extends Returnable<Results<Outputs, LocalOutputs>> = never>(spec: NodeSpec<Inputs, Outputs, LocalOutputs, Actions, Result, Fallback>): Node$1<ContractInput<Inputs> & Partial<Omit<ContractInput<Outputs>, keyof Inputs>>, ContractOutput<Inputs>, Results<Outputs, LocalOutputs>, Actions>;

declare const FIXTURE_FORMAT = "packflow.replay";
interface RecordedCall {
    stepId: string;
    nodeId: string;
    item?: number;
    input: Json;
    result?: Json;
    error?: Json;
    sharesInput?: true;
    packed?: Json;
    fields?: Json;
}
interface ReplayFixture {
    format: typeof FIXTURE_FORMAT;
    version: number;
    runId: string;
    input: Json;
    calls: RecordedCall[];
    routes: Record<string, string>;
}
declare function recordRun(flow: Runnable, input?: object, options?: RunOptions): Promise<ReplayFixture>;
declare class ReplayMismatchError extends PackflowError {
    readonly nodeId: string;
    readonly stepId: string;
    protected static readonly errorName: string;
    constructor(nodeId: string, stepId: string, difference: string);
}
declare function replayRun(flow: Runnable, fixture: ReplayFixture | string, options?: Omit<RunOptions, 'runId' | 'onAsk'>): Promise<{
    memory: SharedStore;
    tree: ExecutionTree | undefined;
}>;
interface RunSummary {
    runId: string;
    flowName: string;
    status: RunStatus;
    pending: (PendingQuestion & {
        problem?: string;
    })[];
    error: NodeError | undefined;
    isActive: boolean;
    createdAt: number;
    updatedAt: number;
    forkedFrom?: {
        runId: string;
        before?: string | undefined;
    };
}
interface RunState<State = SharedStore> extends RunSummary {
    memory: State;
}
declare class Runner {
    constructor(options: RunnerOptions);
    start(flow: Runnable, input?: object, options?: StartOptions): Promise<RunState>;
    create(flowName: string, input?: object, options?: Pick<StartOptions, 'runId'>): Promise<string>;
    resume(flow: Runnable, runId: string, options?: ResumeOptions): Promise<RunState>;
    answer(runId: string, answers: Readonly<Record<string, unknown>>): Promise<RunSummary>;
    recover(flows: readonly Runnable[] | Readonly<Record<string, Runnable>>, options?: DriveOptions): Promise<RunState[]>;
    fork(flow: Runnable, runId: string, options?: ForkOptions): Promise<RunState>;
    get(runId: string): Promise<RunState | undefined>;
    list(filter?: RunFilter): Promise<RunSummary[]>;
    cancel(runId: string): Promise<RunSummary>;
    delete(runId: string): Promise<boolean>;
    events(runId: string, options?: {
        afterSeq?: number;
    }): Promise<BackpackEvent[]>;
    watch(runId: string, options?: {
        afterSeq?: number;
        signal?: AbortSignal;
    }): AsyncGenerator<BackpackEvent>;
    getBackpack(runId: string): Promise<Backpack>;
    stop(options?: {
        now?: boolean;
    }): Promise<void>;
}
declare function memoryStore(): RunStore;
declare class StoreError extends PackflowError {
    protected static readonly errorName: string;
}

interface ClusterOptions {
    store: RunStore;
    connection: ConnectionOptions;
    prefix?: string;
    onError?: (error: Error) => void;
}
interface ClientOptions extends ClusterOptions {
    storeEvents?: boolean;
}
interface Client {
    submit(flowName: string, input?: object, options?: {
        runId?: string;
    }): Promise<string>;
    wait(runId: string, options?: {
        signal?: AbortSignal;
    }): Promise<RunState>;
    answer(runId: string, answers: Readonly<Record<string, unknown>>): Promise<RunSummary>;
    resume(runId: string): Promise<void>;
    cancel(runId: string): Promise<RunSummary>;
    close(): Promise<void>;
}
declare function createClient(options: ClientOptions): Client;
interface WorkerOptions extends ClusterOptions {
    flows: Readonly<Record<string, Runnable>>;
    concurrency?: number;
    leaseMs?: number;
    remote?: readonly string[];
    remoteConcurrency?: number;
    remoteRateLimit?: {
        max: number;
        durationMs: number;
    };
    maxCrashes?: number;
    secrets?: Readonly<Record<string, unknown>>;
    allowChanges?: boolean;
    eventStreamer?: EventStreamer;
    handleSignals?: boolean;
}
interface Worker {
    ready(): Promise<void>;
    close(options?: {
        now?: boolean;
    }): Promise<void>;
}
declare function createWorker(options: WorkerOptions): Worker;

type Params = Partial<Record<string, unknown>>;
declare class BaseNode<Shared = unknown, NodeParams extends Params = Params> {
    constructor();
    protected get _params(): NodeParams;
    protected set _params(params: NodeParams);
    prep(_shared: Shared): Promise<unknown>;
    exec(_prepResult: unknown): Promise<unknown>;
    post(_shared: Shared, _prepResult: unknown, _execResult: unknown): Promise<string | undefined>;
    run(shared: Shared, options?: RunOptions): Promise<string | undefined>;
    setParams(params: NodeParams): this;
    next<Next extends AnyPocketNode>(node: Next): Next;
    on(action: string, node: AnyPocketNode): this;
    getNextNode(action?: string): AnyPocketNode | undefined;
    clone(): this;
    protected _exec(prepResult: unknown): Promise<unknown>;
}
type AnyPocketNode = BaseNode<any, any>;
declare class Flow<Shared = unknown, FlowParams extends Params = Params> extends BaseNode<Shared, FlowParams> {
    constructor(start: AnyPocketNode);
    get start(): AnyPocketNode;
    set start(node: AnyPocketNode);
}
declare class BatchFlow<Shared = unknown, FlowParams extends Params = Params, Items extends Params[] = Params[]> extends Flow<Shared, FlowParams> {
    constructor(start: AnyPocketNode);
    prep(_shared: Shared): Promise<Items>;
}
declare class ParallelBatchFlow<Shared = unknown, FlowParams extends Params = Params, Items extends Params[] = Params[]> extends BatchFlow<Shared, FlowParams, Items> {
    constructor(start: AnyPocketNode);
}
declare class Node<Shared = unknown, NodeParams extends Params = Params> extends BaseNode<Shared, NodeParams> {
    maxRetries: number;
    wait: number;
    constructor(maxRetries?: number, wait?: number);
    get currentRetry(): number;
    execFallback(_prepResult: unknown, error: Error): Promise<unknown>;
    protected _exec(prepResult: unknown): Promise<unknown>;
}
declare class BatchNode<Shared = unknown, NodeParams extends Params = Params> extends Node<Shared, NodeParams> {
    constructor(maxRetries?: number, wait?: number);
    protected _exec(items: unknown): Promise<unknown[]>;
}
declare class ParallelBatchNode<Shared = unknown, NodeParams extends Params = Params> extends Node<Shared, NodeParams> {
    constructor(maxRetries?: number, wait?: number);
    protected _exec(items: unknown): Promise<unknown[]>;
}

interface SqliteStoreOptions {
    synchronous?: 'normal' | 'full';
    create?: boolean;
}
declare function sqliteStore(path: string, options?: SqliteStoreOptions): RunStore;

interface PostgresPool {
    query(statement: {
        text: string;
        name?: string;
        values?: unknown[];
    }): Promise<{
        rows: Record<string, unknown>[];
    }>;
}
interface PostgresStoreOptions {
    schema?: string;
    create?: boolean;
    reconnectMs?: number;
    prepare?: boolean;
}
declare function postgresStore(source: string | PostgresPool, options?: PostgresStoreOptions): RunStore;

interface RunStoreCheck {
    name: string;
    run(store: RunStore): Promise<void>;
}
declare const runStoreChecks: readonly RunStoreCheck[];

type ProviderData = Record<string, Record<string, unknown>>;
interface ToolCall {
    id: string;
    name: string;
    input: unknown;
    providerData?: ProviderData;
}
interface Reasoning {
    text: string;
    providerData: ProviderData;
}
type Message = {
    role: 'system' | 'user';
    content: string;
} | {
    role: 'assistant';
    content: string;
    toolCalls?: ToolCall[];
    reasoning?: Reasoning[];
} | {
    role: 'tool';
    content: string;
    toolCallId: string;
    toolName: string;
    isError?: boolean;
};

type LanguageModel = Exclude<LanguageModel$1, string>;
type LlmClient = {
    languageModel(name: never): LanguageModel;
} | ((name: string) => LanguageModel) | LanguageModel;
interface ModelChoice {
    model?: LanguageModel | string;
    llmClient?: LlmClient;
}
type JsonSchema$1 = Record<string, unknown>;
type Schema<Value = unknown> = StandardSchema<unknown, Value> | (JsonSchema$1 & {
    '~standard'?: never;
});
interface ReadSchema<Value = unknown> {
    readonly validator: StandardSchema<unknown, Value>;
    readonly jsonSchema: JsonSchema$1;
}
interface SamplingOptions {
    temperature?: number;
    maxOutputTokens?: number;
    providerOptions?: ProviderMetadata;
}
interface ToolDescription {
    readonly name: string;
    readonly description: string;
    readonly jsonSchema: JsonSchema$1;
}
interface ModelReply {
    text: string;
    toolCalls: ToolCall[];
    reasoning: Reasoning[];
    finishReason: FinishReason;
    usage: {
        inputTokens: number;
        outputTokens: number;
    };
}
interface StreamRequest extends SamplingOptions {
    messages: readonly Message[];
    tools?: readonly ToolDescription[];
}
type Caller = Pick<Node$1, 'id' | 'signal' | 'emit' | 'curRetry' | 'params'>;
interface ModelOptions extends ModelChoice, SamplingOptions {
    maxInputTokens?: number;
}
interface ModelCall extends ModelOptions, StreamRequest {
    stream?: boolean;
}
interface StreamChunkPayload {
    chunk: string;
    attempt: number;
    item?: number;
}
interface ModelCallPayload extends Pick<ModelReply, 'usage' | 'finishReason'> {
    kind: 'model_call';
    provider: string;
    model: string;
    attempt: number;
}
declare function callModel(node: Caller, call: ModelCall): Promise<ModelReply>;
interface LlmNodeOptions extends NodeOptions, ModelOptions {
    systemPrompt?: string;
    prompt?: string;
    messagesKey?: string;
    outputKey?: string;
    outputScope?: 'global' | 'local';
    inputs?: DataContract;
}
interface ModelRequest {
    messages: Message[];
}
interface Defaults {
    outputKey: string;
    prompt?: string;
}
declare class LlmSettings {
    readonly callOptions: ModelOptions;
    readonly messagesKey: string;
    readonly outputKey: string;
    readonly isLocal: boolean;
    readonly isConversation: boolean;
    constructor(node: AnyNode, options: LlmNodeOptions, defaults: Defaults);
    get inputs(): DataContract;
    get conversation(): DataContract;
    outputs(results: Record<string, StandardSchema>, shared?: DataContract): {
        outputs: DataContract;
        localOutputs?: DataContract;
    };
    buildMessages(node: AnyNode, memory: Memory): Message[];
    fit(node: Pick<Caller, 'emit'>, messages: Message[], tools?: readonly ToolDescription[]): Message[];
    write(memory: Memory, key: string, value: unknown): void;
    append(memory: Memory, messages: Message[]): void;
}
type PostResult = ReturnType<Node$1['post']>;
declare const RETRY_OPTIONS: readonly [
    "maxRetries",
    "wait",
    "backoff",
    "maxWaitMs",
    "timeoutMs",
    "retryIf",
    "limiter"
];
interface NodeConfig$1 extends Pick<NodeOptions, 'id' | 'namespace' | (typeof RETRY_OPTIONS)[number]> {
    type: string;
    params?: AnyRecord;
}
interface Dependencies {
    has(name: string): boolean;
    get(name: string): unknown;
}
declare function nodeFromConfig<Made>(this: new (options: never) => Made, config: NodeConfig$1, deps?: Dependencies): Made;
interface LoopStart extends ModelRequest {
    handoff?: string;
}
declare abstract class LlmLoop<State extends object = SharedStore> extends Flow$1<State, LoopStart> {
    static readonly fromConfig: typeof nodeFromConfig;
    protected readonly llm: LlmSettings;
    constructor(options: LlmNodeOptions, defaults: Defaults);
    toConfig(): NodeConfig$1;
    protected buildMessages(memory: Memory<State>): Message[];
    prep(memory: Memory<State>): LoopStart;
    post(memory: Memory<State>, { handoff }: LoopStart): PostResult;
}
interface ToolContext {
    signal: AbortSignal;
    idempotencyKey: string;
    params: SharedStore;
}
interface ToolSpec<Input> {
    name: string;
    description: string;
    inputSchema?: Schema<Input>;
    needsApproval?: boolean | ((input: Input) => boolean | PromiseLike<boolean>);
    execute(input: Input, context: ToolContext): unknown;
}
interface Tool extends ToolDescription, ReadSchema {
    readonly needsApproval: boolean | ((input: unknown) => boolean | PromiseLike<boolean>);
    execute(input: unknown, context: ToolContext): unknown;
}
declare function defineTool<Input = unknown>(spec: ToolSpec<Input>): Tool;
interface AgentNodeOptions extends LlmNodeOptions {
    tools?: readonly Tool[];
    maxTurns?: number;
    toolConcurrency?: number;
    toolTimeoutMs?: number;
}
declare class AgentNode<State extends object = SharedStore> extends LlmLoop<State> {
    static readonly configSchema: z$1.ZodType<unknown, unknown, z$1.core.$ZodTypeInternals<unknown, unknown>>;
    constructor(options?: AgentNodeOptions);
}
type ToolResult = {
    id: string;
    name: string;
} & ({
    output: unknown;
    error?: undefined;
} | {
    error: string;
    output?: undefined;
});
interface ToolCallPayload extends Pick<ToolCall, 'id' | 'name' | 'input'> {
    status: 'started' | 'completed' | 'failed' | 'denied';
    output?: unknown;
    error?: string;
}
type ScreenedCall = ToolCall & {
    problem?: string;
};
declare class Toolbox {
    readonly tools: readonly Tool[];
    constructor(owner: string, tools: readonly Tool[]);
    screen(call: ToolCall): Promise<{
        awaitsApproval: boolean;
        problem?: string;
    }>;
    run(node: Caller & Pick<Node$1, 'idempotencyKey'>, call: ScreenedCall): Promise<ToolResult>;
}
interface ToolExecutionNodeOptions extends ParallelBatchNodeOptions {
    tools: readonly Tool[];
    messagesKey?: string;
    callsKey?: string;
    outputKey?: string;
    outputScope?: 'global' | 'local';
}
declare class ToolRunner<State extends object = SharedStore> extends ParallelBatchNode$1<State, ToolCall, ToolResult> {
    constructor(options: ParallelBatchNodeOptions, toolbox: Toolbox);
    exec(call: ToolCall): Promise<ToolResult>;
    execFallback(call: ToolCall, error: NodeError): ToolResult | PromiseLike<ToolResult>;
}
declare class ToolExecutionNode<State extends object = SharedStore> extends ToolRunner<State> {
    static readonly configSchema: z$1.ZodType<unknown, unknown, z$1.core.$ZodTypeInternals<unknown, unknown>>;
    static readonly fromConfig: typeof nodeFromConfig;
    constructor(options: ToolExecutionNodeOptions);
    toConfig(): NodeConfig$1;
    prep(memory: Memory<State>): ToolCall[] | PromiseLike<ToolCall[]>;
    post(memory: Memory<State>, _calls: unknown, toolResults: ToolResult[]): PostResult;
}
interface ApprovalQuestion {
    kind: 'tool_approval';
    tool: string;
    input: unknown;
}
declare class TurnLimitError extends PackflowError {
    readonly maxTurns: number;
    readonly transcript: Message[];
    protected static readonly errorName: string;
    constructor(agent: string, maxTurns: number, transcript: Message[]);
}
type Format = 'json' | 'yaml';
interface ChainOfThoughtNodeOptions extends Omit<LlmNodeOptions, 'messagesKey'> {
    prompt?: string;
    maxThoughts?: number;
    format?: Format;
}
declare class ChainOfThoughtNode<State extends object = SharedStore> extends LlmLoop<State> {
    static readonly configSchema: z$1.ZodType<unknown, unknown, z$1.core.$ZodTypeInternals<unknown, unknown>>;
    constructor(options?: ChainOfThoughtNodeOptions);
    post(memory: Memory<State>, start: LoopStart): PostResult;
}
interface PlanStep {
    description: string;
    status: 'Pending' | 'Done' | 'Verification Needed';
    result?: string;
    mark?: string;
    sub_steps?: PlanStep[];
}
interface Thought {
    thought_number: number;
    current_thinking: string;
    planning: PlanStep[];
    next_thought_needed: boolean;
}
declare function formatPlan(plan: readonly PlanStep[]): string;
declare abstract class LlmNode<State extends object = SharedStore, Prep = unknown, Exec = unknown> extends Node$1<State, Prep, Exec> {
    static readonly fromConfig: typeof nodeFromConfig;
    protected readonly llm: LlmSettings;
    constructor(options: LlmNodeOptions, defaults: Defaults);
    toConfig(): NodeConfig$1;
    protected buildMessages(memory: Memory<State>): Message[];
}
interface ChatNodeOptions extends LlmNodeOptions {
    tools?: readonly Tool[];
}
declare class ChatNode<State extends object = SharedStore> extends LlmNode<State, ModelRequest, ModelReply> {
    static readonly configSchema: z$1.ZodType<unknown, unknown, z$1.core.$ZodTypeInternals<unknown, unknown>>;
    constructor(options?: ChatNodeOptions);
    prep(memory: Memory<State>): ModelRequest | PromiseLike<ModelRequest>;
    exec({ messages }: ModelRequest): Promise<ModelReply>;
    post(memory: Memory<State>, _request: ModelRequest, reply: ModelReply): PostResult;
}
interface DecisionNodeOptions extends LlmNodeOptions {
    decisionKey?: string;
    actions?: Readonly<Record<string, string>>;
    fallback?: string;
}
interface Decision {
    action: string;
    reason?: string;
}
declare class DecisionNode<State extends object = SharedStore> extends LlmNode<State, ModelRequest | Decision, Decision> {
    static readonly configSchema: z$1.ZodType<unknown, unknown, z$1.core.$ZodTypeInternals<unknown, unknown>>;
    constructor(options: DecisionNodeOptions);
    prep(memory: Memory<State>): ModelRequest | Decision | PromiseLike<ModelRequest | Decision>;
    exec(request: ModelRequest | Decision): Decision | Promise<Decision>;
    post(memory: Memory<State>, _request: ModelRequest | Decision, { action }: Decision): PostResult;
}
interface AnswerShape<Value = unknown> {
    schema: Schema<Value>;
    format?: Format;
}
declare function withFormatInstructions(messages: readonly Message[], { schema, format }: AnswerShape): Message[];
type Verdict = string | readonly string[] | boolean | undefined | void;
type CheckResult = Verdict | PromiseLike<Verdict>;
interface StructuredCall<Value> extends ModelOptions, AnswerShape<Value> {
    messages: readonly Message[];
    check?: (value: Value) => CheckResult;
}
declare function callStructured<Value>(node: Caller, call: StructuredCall<Value>): Promise<Value>;
interface StructuredNodeOptions<State extends object = SharedStore, Value = unknown, Context = undefined> extends LlmNodeOptions, AnswerShape<Value> {
    context?: (memory: Memory<State>) => Context;
    check?: (value: Value, context: Context) => CheckResult;
}
interface StructuredRequest<Context = undefined> extends ModelRequest {
    context?: Context;
}
declare class StructuredNode<State extends object = SharedStore, Value = unknown, Context = undefined> extends LlmNode<State, StructuredRequest<Context>, Value> {
    static readonly configSchema: z$1.ZodType<unknown, unknown, z$1.core.$ZodTypeInternals<unknown, unknown>>;
    constructor(options: StructuredNodeOptions<State, Value, Context>);
    protected context(memory: Memory<State>): Context;
    protected check(value: Value, context: Context): CheckResult;
    prep(memory: Memory<State>): StructuredRequest<Context> | PromiseLike<StructuredRequest<Context>>;
    exec({ messages, context }: StructuredRequest<Context>): Promise<Value>;
    post(memory: Memory<State>, _request: StructuredRequest<Context>, value: Value): PostResult;
}
declare const llmNodes: {
    AgentNode: typeof AgentNode;
    ChainOfThoughtNode: typeof ChainOfThoughtNode;
    ChatNode: typeof ChatNode;
    DecisionNode: typeof DecisionNode;
    StructuredNode: typeof StructuredNode;
    ToolExecutionNode: typeof ToolExecutionNode;
};
declare function estimateTokens(input: string | readonly Message[]): number;
declare class ModelUnavailableError extends PackflowError {
    protected static readonly errorName: string;
    readonly statusCode: number | undefined;
    readonly retryAfterMs: number | undefined;
    constructor(message: string, details?: {
        statusCode?: number;
        retryAfterMs?: number;
        cause?: unknown;
    });
}
declare class ModelRequestError extends NonRetryableError {
    protected static readonly errorName: string;
    readonly statusCode: number | undefined;
    constructor(message: string, details?: {
        statusCode?: number;
        cause?: unknown;
    });
}
declare class ReplyCutOffError extends NonRetryableError {
    readonly text: string;
    protected static readonly errorName: string;
    constructor(nodeId: string, text: string);
}
type Environment$1 = Readonly<Record<string, string | undefined>>;
interface ModelFromEnvOptions {
    model?: string;
    env?: Environment$1;
}
declare function modelFromEnv(options?: ModelFromEnvOptions): LanguageModel;
declare class InvalidAnswerError extends PackflowError {
    readonly text: string;
    readonly problems: string[];
    protected static readonly errorName: string;
    constructor(nodeId: string, text: string, problems: string[]);
}
interface McpTool {
    name: string;
    description?: string;
    inputSchema: JsonSchema$1;
    annotations?: {
        readOnlyHint?: boolean;
        destructiveHint?: boolean;
    };
}
interface McpClient {
    listTools(params?: {
        cursor?: string;
    }): Promise<{
        tools: McpTool[];
        nextCursor?: string;
    }>;
    callTool(params: {
        name: string;
        arguments?: Record<string, unknown>;
    }, resultSchema?: undefined, options?: {
        signal?: AbortSignal;
        timeout?: number;
    }): Promise<unknown>;
}
interface McpToolsOptions {
    include?: readonly string[];
    prefix?: string;
    needsApproval?: boolean | ((tool: McpTool) => boolean);
}
declare function mcpTools(client: McpClient, options?: McpToolsOptions): Promise<Tool[]>;

type ScriptedReply = string | Error | {
    text?: string;
    toolCalls?: {
        name: string;
        input?: unknown;
    }[];
    finishReason?: 'length' | 'content-filter';
};
interface ScriptedRequest {
    messages: Message[];
    tools: string[];
}
interface ScriptedModel extends LanguageModelV3 {
    readonly requests: ScriptedRequest[];
}
type Script = readonly ScriptedReply[] | ((request: ScriptedRequest, index: number) => ScriptedReply | PromiseLike<ScriptedReply>);
declare function scriptedModel(script: Script): ScriptedModel;

interface TraceOptions {
    tracerProvider?: TracerProvider;
    recordPrompts?: boolean;
}
declare function traceRuns(streamer: EventStreamer, options?: TraceOptions): () => void;

interface ConfigProblem {
    path: string;
    message: string;
    file?: string;
    line?: number;
    column?: number;
}
declare class FlowConfigError extends PackflowError {
    protected static readonly errorName = "FlowConfigError";
    readonly problems: ConfigProblem[];
    constructor(problems: ConfigProblem[], options?: {
        cause?: unknown;
    });
}

type Limit = number | 'unlimited';
type JsonSchema = SharedStore;
type Rule = Record<string, unknown>;
interface NodeConfig {
    type: string;
    id?: string;
    description?: string;
    namespace?: string;
    params: SharedStore;
    dependencies?: string[];
    permissions?: Permissions;
    maxRetries?: Limit;
    wait?: number;
    backoff?: number;
    maxWaitMs?: Limit;
    timeoutMs?: Limit;
    concurrency?: Limit;
    inputs?: JsonSchema;
    outputs?: JsonSchema;
    internalFlow?: GraphConfig;
}
interface EdgeConfig {
    from: string;
    to: string;
    condition?: string | Rule;
    join?: boolean;
    mappings?: Record<string, string | {
        to: string;
        transform?: Rule;
    }>;
    allowConflicts?: boolean;
}
type Manifest = Record<string, string | {
    type: string;
    config?: SharedStore;
}>;
interface GraphConfig {
    version?: string;
    namespace?: string;
    entryNodeId?: string;
    nodes: NodeConfig[];
    edges: EdgeConfig[];
    dependencies?: Manifest;
    maxVisits?: Limit;
    parallel?: boolean;
    concurrency?: Limit;
    inputs?: JsonSchema;
    enforceContracts?: boolean;
}
interface FlowConfig extends GraphConfig, Partial<Pick<NodeConfig, 'type' | 'id' | 'description' | 'params' | 'permissions'>> {
    $schema?: string;
    version: string;
}
declare const flowConfigSchema: z.ZodType<FlowConfig>;
declare function flattenNodes(config: GraphConfig): (NodeConfig & {
    id: string;
})[];
declare function flattenEdges(config: GraphConfig): EdgeConfig[];
declare function findNode(config: GraphConfig, id: string): NodeConfig | undefined;
type Provider = (config: AnyRecord, deps: DependencyContainer) => unknown;
declare class DependencyContainer {
    constructor(parent?: DependencyContainer | undefined);
    static createDefault(): DependencyContainer;
    register(key: string, instance: unknown): this;
    registerFactory(key: string, factory: (deps: DependencyContainer) => unknown): this;
    registerProvider(type: string, provider: Provider): this;
    has(key: string): boolean;
    get<Value = unknown>(key: string): Value;
    keys(): string[];
    getProviders(): Map<string, Provider>;
    onClose(closer: () => unknown): void;
    close(): Promise<void>;
}
type Migrations = Readonly<Record<string, (config: AnyRecord) => unknown>>;
type Environment = Readonly<Record<string, string | undefined>>;
type LoadedConfig = {
    [Field in keyof NodeConfig]: Exclude<NodeConfig[Field], 'unlimited'>;
} & {
    id: string;
};
type NodeFactory = ((config: LoadedConfig, deps: DependencyContainer) => AnyNode) & {
    configSchema?: StandardSchema;
};
interface SerializableNode {
    toConfig(): NodeConfig;
}
type NodeClass = new (...args: never[]) => AnyNode;
type NodeSet = Readonly<Record<string, NodeClass | NodeFactory>>;
interface NodeTypeDescription {
    type: string;
    description?: string | undefined;
    params?: JsonSchema | undefined;
    inputs?: JsonSchema | undefined;
    outputs?: JsonSchema | undefined;
    actions?: readonly string[] | undefined;
}
declare class NodeRegistry {
    constructor();
    register(type: string, source: NodeClass | NodeFactory): this;
    use(nodeSet: NodeSet): this;
    has(type: string): boolean;
    describe(): NodeTypeDescription[];
    toJsonSchema(): JsonSchema;
}
interface FlowLoaderOptions {
    env?: Environment;
    registry?: NodeRegistry;
    migrations?: Migrations;
}
interface ConfigValidation {
    valid: boolean;
    errors: ConfigProblem[];
    warnings: ConfigProblem[];
}
declare class FlowLoader {
    readonly registry: NodeRegistry;
    constructor(options?: FlowLoaderOptions);
    register(type: string, source: NodeClass | NodeFactory): this;
    use(nodeSet: NodeSet): this;
    loadFlow<State extends object = SharedStore>(config: unknown, deps?: DependencyContainer): Promise<Flow$1<State>>;
    validateConfig(config: unknown, deps?: DependencyContainer): ConfigValidation;
    exportFlow(flow: AnyNode): FlowConfig;
    exportNode(node: AnyNode): NodeConfig;
    dependenciesOf(flow: AnyNode): DependencyContainer;
}
declare function parseFlowConfig(input: string | Uint8Array, options?: {
    file?: string;
}): FlowConfig;

interface StudioOptions {
    store?: RunStore | undefined;
    trace?: string | undefined;
    eventStreamer?: EventStreamer | undefined;
    flows?: readonly Runnable[] | Readonly<Record<string, Runnable>> | undefined;
    secrets?: Readonly<Record<string, unknown>> | undefined;
    port?: number | undefined;
    host?: string | undefined;
    token?: string | undefined;
}
interface Studio {
    url: string;
    close(): Promise<void>;
}
declare function startStudio(options: StudioOptions): Promise<Studio>;

type Direction = 'LR' | 'TB';

interface HtmlOptions {
    title?: string;
    direction?: Direction;
}
declare function toHtml(flow: Runnable | FlowJson, options?: HtmlOptions): string;
interface MermaidOptions {
    direction?: Direction;
}
declare function toMermaid(flow: Runnable | FlowJson, options?: MermaidOptions): string;
declare function treeToMermaid(tree: ExecutionTree, options?: MermaidOptions): string;

declare namespace telemetry_entry {
    export { BackpackEvent, ConsoleSinkOptions, EventFilter, EventHandler, EventPayloads, EventStreamer, EventStreamerOptions, PackflowError, Phase, StreamEventType, WebhookSink, WebhookSinkOptions, consoleSink, jsonLinesSink, webhookSink };
}
export { telemetry_entry as '@packflow/telemetry' };

declare namespace backpack_entry {
    export { AccessDeniedError, Backpack, BackpackDiff, BackpackItem, BackpackOptions, ClassCodec, CodecError, Commit, Lineage, Memory, PackOptions, Permissions, SavedBackpack, SharedStore, createMemory, decodeValue, encodeValue, registerClass };
}
export { backpack_entry as '@packflow/backpack' };

declare namespace contracts_entry {
    export { ContractInput, ContractOutput, ContractValidationError, DataContract, DataFlowFinding, StandardSchema, Violation };
}
export { contracts_entry as '@packflow/contracts' };

declare namespace core_entry {
    export { AbortError, AccessDeniedError, AnyNode, AskNode, AskNodeOptions, Backpack, BackpackEvent, BackpackNode, BackpackNodeConfig, BatchFlow$1 as BatchFlow, BatchNode$1 as BatchNode, ContractValidationError, DataContract, DataFlowFinding, EdgeOptions, EventStreamer, ExecContext, ExecutionTree, Flow$1 as Flow, FlowEdge, FlowOptions, Limiter, LimiterOptions, Memory, Node$1 as Node, NodeContext, NodeError, NodeOptions, NonRetryableError, PackflowError, ParallelBatchFlow$1 as ParallelBatchFlow, ParallelBatchNode$1 as ParallelBatchNode, ParallelBatchNodeOptions, ParallelFlow, PendingQuestion, Permissions, RunOptions, BatchFlow$1 as SequentialBatchFlow, BatchNode$1 as SequentialBatchNode, SharedStore, StreamEventType, TimeoutError, createLimiter, createMemory, defineNode, getNodeCallStack };
}
export { core_entry as '@packflow/core' };

declare namespace durable_entry {
    export { ForkOptions, GraphChangedError, JournalEntry, NewRun, ReplayFixture, ReplayMismatchError, ResumeOptions, RunChange, RunConflictError, RunFilter, RunRecord, RunState, RunStatus, RunStore, RunSummary, Runner, RunnerOptions, StartOptions, StoreError, memoryStore, recordRun, replayRun };
}
export { durable_entry as '@packflow/durable' };

declare namespace bullmq_entry {
    export { Client, ClientOptions, Worker, WorkerOptions, createClient, createWorker };
}
export { bullmq_entry as '@packflow/bullmq' };

declare namespace core_pocketflow_entry {
    export { BaseNode, BatchFlow, BatchNode, Flow, Node, ParallelBatchFlow, ParallelBatchNode };
}
export { core_pocketflow_entry as '@packflow/core/pocketflow' };

declare namespace durable_sqlite_entry {
    export { SqliteStoreOptions, sqliteStore };
}
export { durable_sqlite_entry as '@packflow/durable/sqlite' };

declare namespace durable_postgres_entry {
    export { PostgresPool, PostgresStoreOptions, postgresStore };
}
export { durable_postgres_entry as '@packflow/durable/postgres' };

declare namespace durable_testing_entry {
    export { RunStoreCheck, runStoreChecks };
}
export { durable_testing_entry as '@packflow/durable/testing' };

declare namespace llm_entry {
    export { AgentNode, AgentNodeOptions, ApprovalQuestion, ChainOfThoughtNode, ChainOfThoughtNodeOptions, ChatNode, ChatNodeOptions, CheckResult, Decision, DecisionNode, DecisionNodeOptions, InvalidAnswerError, LanguageModel, LlmNodeOptions, Message, ModelCallPayload, ModelOptions, ModelReply, ModelRequest, ModelRequestError, ModelUnavailableError, PlanStep, ReplyCutOffError, StreamChunkPayload, StructuredNode, StructuredNodeOptions, StructuredRequest, Thought, Tool, ToolCall, ToolCallPayload, ToolContext, ToolExecutionNode, ToolExecutionNodeOptions, ToolResult, TurnLimitError, callModel, callStructured, defineTool, estimateTokens, formatPlan, llmNodes, mcpTools, modelFromEnv, withFormatInstructions };
}
export { llm_entry as '@packflow/llm' };

declare namespace llm_testing_entry {
    export { ScriptedModel, ScriptedReply, ScriptedRequest, scriptedModel };
}
export { llm_testing_entry as '@packflow/llm/testing' };

declare namespace otel_entry {
    export { TraceOptions, traceRuns };
}
export { otel_entry as '@packflow/otel' };

declare namespace serialization_entry {
    export { ConfigProblem, ConfigValidation, DependencyContainer, EdgeConfig, FlowConfig, FlowConfigError, FlowLoader, FlowLoaderOptions, NodeConfig, NodeFactory, NodeRegistry, NodeSet, NodeTypeDescription, SerializableNode, findNode, flattenEdges, flattenNodes, flowConfigSchema, parseFlowConfig };
}
export { serialization_entry as '@packflow/serialization' };

declare namespace packflow_entry {
    export { AbortError, AccessDeniedError, AnyNode, AskNode, AskNodeOptions, Backpack, BackpackDiff, BackpackEvent, BackpackItem, BackpackNode, BackpackNodeConfig, BackpackOptions, BatchFlow$1 as BatchFlow, BatchNode$1 as BatchNode, ClassCodec, CodecError, Commit, ConfigProblem, ConfigValidation, ConsoleSinkOptions, ContractInput, ContractOutput, ContractValidationError, DataContract, DataFlowFinding, DependencyContainer, EdgeConfig, EdgeOptions, EventFilter, EventHandler, EventPayloads, EventStreamer, EventStreamerOptions, ExecContext, ExecutionTree, Flow$1 as Flow, FlowConfig, FlowConfigError, FlowEdge, FlowLoader, FlowLoaderOptions, FlowOptions, Limiter, LimiterOptions, Lineage, Memory, Node$1 as Node, NodeConfig, NodeContext, NodeError, NodeFactory, NodeOptions, NodeRegistry, NodeSet, NodeTypeDescription, NonRetryableError, PackOptions, PackflowError, ParallelBatchFlow$1 as ParallelBatchFlow, ParallelBatchNode$1 as ParallelBatchNode, ParallelBatchNodeOptions, ParallelFlow, PendingQuestion, Permissions, Phase, RunOptions, SavedBackpack, BatchFlow$1 as SequentialBatchFlow, BatchNode$1 as SequentialBatchNode, SerializableNode, SharedStore, StandardSchema, StreamEventType, TimeoutError, Violation, WebhookSink, WebhookSinkOptions, consoleSink, createLimiter, createMemory, decodeValue, defineNode, encodeValue, findNode, flattenEdges, flattenNodes, flowConfigSchema, getNodeCallStack, jsonLinesSink, parseFlowConfig, registerClass, webhookSink };
}
export { packflow_entry as 'packflow' };

declare namespace studio_entry {
    export { Studio, StudioOptions, startStudio };
}
export { studio_entry as '@packflow/studio' };

declare namespace viz_entry {
    export { FlowJson, GraphGroup, GraphKey, GraphLink, GraphNode, HtmlOptions, MermaidOptions, flowToJson, toHtml, toMermaid, treeToMermaid };
}
export { viz_entry as '@packflow/viz' };
