from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

ARC_MEMORY: MemoryKind
DESCRIPTOR: _descriptor.FileDescriptor
DUAL: Simplex
EXACT: Stage
FAILED: Status
FIX: Action
FULL_MEMORY: MemoryKind
HEAVY: Stage
INFEASIBLE: Status
LIGHT: Stage
OPTIMAL: Status
PRIMAL: Simplex
SOLVE_COLUMNS: Action
STOP: Action
STOPPED: Status
UNBOUNDED: Status
VERTEX_MEMORY: MemoryKind

class Advice(_message.Message):
    __slots__ = ["action", "keep", "node_limit", "paths"]
    ACTION_FIELD_NUMBER: _ClassVar[int]
    KEEP_FIELD_NUMBER: _ClassVar[int]
    NODE_LIMIT_FIELD_NUMBER: _ClassVar[int]
    PATHS_FIELD_NUMBER: _ClassVar[int]
    action: Action
    keep: int
    node_limit: int
    paths: _containers.RepeatedCompositeFieldContainer[Path]
    def __init__(self, action: _Optional[_Union[Action, str]] = ..., keep: _Optional[int] = ..., paths: _Optional[_Iterable[_Union[Path, _Mapping]]] = ..., node_limit: _Optional[int] = ...) -> None: ...

class AdviseRequest(_message.Message):
    __slots__ = ["dead_end", "depth", "first", "point", "solved", "total_work", "unsplit", "work"]
    DEAD_END_FIELD_NUMBER: _ClassVar[int]
    DEPTH_FIELD_NUMBER: _ClassVar[int]
    FIRST_FIELD_NUMBER: _ClassVar[int]
    POINT_FIELD_NUMBER: _ClassVar[int]
    SOLVED_FIELD_NUMBER: _ClassVar[int]
    TOTAL_WORK_FIELD_NUMBER: _ClassVar[int]
    UNSPLIT_FIELD_NUMBER: _ClassVar[int]
    WORK_FIELD_NUMBER: _ClassVar[int]
    dead_end: bool
    depth: int
    first: bool
    point: Point
    solved: int
    total_work: int
    unsplit: bool
    work: int
    def __init__(self, first: bool = ..., depth: _Optional[int] = ..., solved: _Optional[int] = ..., dead_end: bool = ..., point: _Optional[_Union[Point, _Mapping]] = ..., work: _Optional[int] = ..., total_work: _Optional[int] = ..., unsplit: bool = ...) -> None: ...

class Annex(_message.Message):
    __slots__ = ["json", "name"]
    JSON_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    json: bytes
    name: str
    def __init__(self, name: _Optional[str] = ..., json: _Optional[bytes] = ...) -> None: ...

class Answer(_message.Message):
    __slots__ = ["exports", "json", "notes", "objective", "solution", "stated", "summary", "view"]
    EXPORTS_FIELD_NUMBER: _ClassVar[int]
    JSON_FIELD_NUMBER: _ClassVar[int]
    NOTES_FIELD_NUMBER: _ClassVar[int]
    OBJECTIVE_FIELD_NUMBER: _ClassVar[int]
    SOLUTION_FIELD_NUMBER: _ClassVar[int]
    STATED_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    VIEW_FIELD_NUMBER: _ClassVar[int]
    exports: _containers.RepeatedCompositeFieldContainer[File]
    json: bytes
    notes: _containers.RepeatedScalarFieldContainer[str]
    objective: float
    solution: Solution
    stated: float
    summary: _containers.RepeatedScalarFieldContainer[str]
    view: View
    def __init__(self, objective: _Optional[float] = ..., json: _Optional[bytes] = ..., summary: _Optional[_Iterable[str]] = ..., notes: _Optional[_Iterable[str]] = ..., stated: _Optional[float] = ..., exports: _Optional[_Iterable[_Union[File, _Mapping]]] = ..., solution: _Optional[_Union[Solution, _Mapping]] = ..., view: _Optional[_Union[View, _Mapping]] = ...) -> None: ...

class Basis(_message.Message):
    __slots__ = ["columns", "rows"]
    COLUMNS_FIELD_NUMBER: _ClassVar[int]
    ROWS_FIELD_NUMBER: _ClassVar[int]
    columns: bytes
    rows: bytes
    def __init__(self, columns: _Optional[bytes] = ..., rows: _Optional[bytes] = ...) -> None: ...

class Bounds(_message.Message):
    __slots__ = ["index", "lower", "upper"]
    INDEX_FIELD_NUMBER: _ClassVar[int]
    LOWER_FIELD_NUMBER: _ClassVar[int]
    UPPER_FIELD_NUMBER: _ClassVar[int]
    index: _containers.RepeatedScalarFieldContainer[int]
    lower: _containers.RepeatedScalarFieldContainer[float]
    upper: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, index: _Optional[_Iterable[int]] = ..., lower: _Optional[_Iterable[float]] = ..., upper: _Optional[_Iterable[float]] = ...) -> None: ...

class Call(_message.Message):
    __slots__ = ["method", "payload"]
    METHOD_FIELD_NUMBER: _ClassVar[int]
    PAYLOAD_FIELD_NUMBER: _ClassVar[int]
    method: str
    payload: bytes
    def __init__(self, method: _Optional[str] = ..., payload: _Optional[bytes] = ...) -> None: ...

class Candidate(_message.Message):
    __slots__ = ["down", "key", "priority", "up"]
    DOWN_FIELD_NUMBER: _ClassVar[int]
    KEY_FIELD_NUMBER: _ClassVar[int]
    PRIORITY_FIELD_NUMBER: _ClassVar[int]
    UP_FIELD_NUMBER: _ClassVar[int]
    down: Decision
    key: str
    priority: int
    up: Decision
    def __init__(self, key: _Optional[str] = ..., priority: _Optional[int] = ..., down: _Optional[_Union[Decision, _Mapping]] = ..., up: _Optional[_Union[Decision, _Mapping]] = ...) -> None: ...

class Capacity(_message.Message):
    __slots__ = ["demands", "limit", "sets"]
    DEMANDS_FIELD_NUMBER: _ClassVar[int]
    LIMIT_FIELD_NUMBER: _ClassVar[int]
    SETS_FIELD_NUMBER: _ClassVar[int]
    demands: _containers.RepeatedScalarFieldContainer[float]
    limit: float
    sets: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, limit: _Optional[float] = ..., sets: _Optional[_Iterable[int]] = ..., demands: _Optional[_Iterable[float]] = ...) -> None: ...

class Catalog(_message.Message):
    __slots__ = ["plugins"]
    PLUGINS_FIELD_NUMBER: _ClassVar[int]
    plugins: _containers.RepeatedCompositeFieldContainer[Description]
    def __init__(self, plugins: _Optional[_Iterable[_Union[Description, _Mapping]]] = ...) -> None: ...

class Cell(_message.Message):
    __slots__ = ["number", "text"]
    NUMBER_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    number: float
    text: str
    def __init__(self, text: _Optional[str] = ..., number: _Optional[float] = ...) -> None: ...

class Container(_message.Message):
    __slots__ = ["capacity", "group", "items", "name"]
    CAPACITY_FIELD_NUMBER: _ClassVar[int]
    GROUP_FIELD_NUMBER: _ClassVar[int]
    ITEMS_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    capacity: _containers.RepeatedScalarFieldContainer[float]
    group: int
    items: _containers.RepeatedCompositeFieldContainer[Item]
    name: str
    def __init__(self, name: _Optional[str] = ..., group: _Optional[int] = ..., capacity: _Optional[_Iterable[float]] = ..., items: _Optional[_Iterable[_Union[Item, _Mapping]]] = ...) -> None: ...

class Decision(_message.Message):
    __slots__ = ["row", "rules"]
    ROW_FIELD_NUMBER: _ClassVar[int]
    RULES_FIELD_NUMBER: _ClassVar[int]
    row: Row
    rules: Rules
    def __init__(self, row: _Optional[_Union[Row, _Mapping]] = ..., rules: _Optional[_Union[Rules, _Mapping]] = ...) -> None: ...

class Description(_message.Message):
    __slots__ = ["form", "help", "isolated", "kind", "name", "pipeline", "settings", "version"]
    FORM_FIELD_NUMBER: _ClassVar[int]
    HELP_FIELD_NUMBER: _ClassVar[int]
    ISOLATED_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    PIPELINE_FIELD_NUMBER: _ClassVar[int]
    SETTINGS_FIELD_NUMBER: _ClassVar[int]
    VERSION_FIELD_NUMBER: _ClassVar[int]
    form: str
    help: str
    isolated: bool
    kind: str
    name: str
    pipeline: str
    settings: _containers.RepeatedCompositeFieldContainer[Setting]
    version: str
    def __init__(self, kind: _Optional[str] = ..., name: _Optional[str] = ..., help: _Optional[str] = ..., settings: _Optional[_Iterable[_Union[Setting, _Mapping]]] = ..., isolated: bool = ..., pipeline: _Optional[str] = ..., form: _Optional[str] = ..., version: _Optional[str] = ...) -> None: ...

class Expression(_message.Message):
    __slots__ = ["name", "priority", "terms"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    PRIORITY_FIELD_NUMBER: _ClassVar[int]
    TERMS_FIELD_NUMBER: _ClassVar[int]
    name: str
    priority: int
    terms: Linear
    def __init__(self, name: _Optional[str] = ..., terms: _Optional[_Union[Linear, _Mapping]] = ..., priority: _Optional[int] = ...) -> None: ...

class File(_message.Message):
    __slots__ = ["content", "name"]
    CONTENT_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    content: bytes
    name: str
    def __init__(self, name: _Optional[str] = ..., content: _Optional[bytes] = ...) -> None: ...

class Follower(_message.Message):
    __slots__ = ["first", "second", "together"]
    FIRST_FIELD_NUMBER: _ClassVar[int]
    SECOND_FIELD_NUMBER: _ClassVar[int]
    TOGETHER_FIELD_NUMBER: _ClassVar[int]
    first: int
    second: int
    together: bool
    def __init__(self, first: _Optional[int] = ..., second: _Optional[int] = ..., together: bool = ...) -> None: ...

class FormAnswer(_message.Message):
    __slots__ = ["form", "json"]
    FORM_FIELD_NUMBER: _ClassVar[int]
    JSON_FIELD_NUMBER: _ClassVar[int]
    form: str
    json: bytes
    def __init__(self, form: _Optional[str] = ..., json: _Optional[bytes] = ...) -> None: ...

class FormRequest(_message.Message):
    __slots__ = ["cuts", "cuts_from", "form", "model_request"]
    CUTS_FIELD_NUMBER: _ClassVar[int]
    CUTS_FROM_FIELD_NUMBER: _ClassVar[int]
    FORM_FIELD_NUMBER: _ClassVar[int]
    MODEL_REQUEST_FIELD_NUMBER: _ClassVar[int]
    cuts: _containers.RepeatedCompositeFieldContainer[Row]
    cuts_from: str
    form: str
    model_request: ModelRequest
    def __init__(self, model_request: _Optional[_Union[ModelRequest, _Mapping]] = ..., form: _Optional[str] = ..., cuts: _Optional[_Iterable[_Union[Row, _Mapping]]] = ..., cuts_from: _Optional[str] = ...) -> None: ...

class FormSolution(_message.Message):
    __slots__ = ["form", "solution"]
    FORM_FIELD_NUMBER: _ClassVar[int]
    SOLUTION_FIELD_NUMBER: _ClassVar[int]
    form: str
    solution: Solution
    def __init__(self, form: _Optional[str] = ..., solution: _Optional[_Union[Solution, _Mapping]] = ...) -> None: ...

class GenerateRequest(_message.Message):
    __slots__ = ["seed", "size"]
    SEED_FIELD_NUMBER: _ClassVar[int]
    SIZE_FIELD_NUMBER: _ClassVar[int]
    seed: int
    size: int
    def __init__(self, size: _Optional[int] = ..., seed: _Optional[int] = ...) -> None: ...

class Graph(_message.Message):
    __slots__ = ["arc_set", "head", "mapped", "mapped_start", "max_paths", "min_paths", "name", "requests", "resources", "sink", "source", "tail", "vertex_set", "vertices"]
    ARC_SET_FIELD_NUMBER: _ClassVar[int]
    HEAD_FIELD_NUMBER: _ClassVar[int]
    MAPPED_FIELD_NUMBER: _ClassVar[int]
    MAPPED_START_FIELD_NUMBER: _ClassVar[int]
    MAX_PATHS_FIELD_NUMBER: _ClassVar[int]
    MIN_PATHS_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    REQUESTS_FIELD_NUMBER: _ClassVar[int]
    RESOURCES_FIELD_NUMBER: _ClassVar[int]
    SINK_FIELD_NUMBER: _ClassVar[int]
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    TAIL_FIELD_NUMBER: _ClassVar[int]
    VERTEX_SET_FIELD_NUMBER: _ClassVar[int]
    VERTICES_FIELD_NUMBER: _ClassVar[int]
    arc_set: _containers.RepeatedScalarFieldContainer[int]
    head: _containers.RepeatedScalarFieldContainer[int]
    mapped: _containers.RepeatedScalarFieldContainer[int]
    mapped_start: _containers.RepeatedScalarFieldContainer[int]
    max_paths: int
    min_paths: int
    name: str
    requests: _containers.RepeatedCompositeFieldContainer[Request]
    resources: _containers.RepeatedCompositeFieldContainer[Resource]
    sink: int
    source: int
    tail: _containers.RepeatedScalarFieldContainer[int]
    vertex_set: _containers.RepeatedScalarFieldContainer[int]
    vertices: int
    def __init__(self, name: _Optional[str] = ..., vertices: _Optional[int] = ..., source: _Optional[int] = ..., sink: _Optional[int] = ..., min_paths: _Optional[int] = ..., max_paths: _Optional[int] = ..., tail: _Optional[_Iterable[int]] = ..., head: _Optional[_Iterable[int]] = ..., mapped_start: _Optional[_Iterable[int]] = ..., mapped: _Optional[_Iterable[int]] = ..., resources: _Optional[_Iterable[_Union[Resource, _Mapping]]] = ..., vertex_set: _Optional[_Iterable[int]] = ..., arc_set: _Optional[_Iterable[int]] = ..., requests: _Optional[_Iterable[_Union[Request, _Mapping]]] = ...) -> None: ...

class Indices(_message.Message):
    __slots__ = ["items"]
    ITEMS_FIELD_NUMBER: _ClassVar[int]
    items: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, items: _Optional[_Iterable[int]] = ...) -> None: ...

class Instance(_message.Message):
    __slots__ = ["bound", "exports", "forms", "geographic", "infeasible", "name", "notes", "pipeline"]
    BOUND_FIELD_NUMBER: _ClassVar[int]
    EXPORTS_FIELD_NUMBER: _ClassVar[int]
    FORMS_FIELD_NUMBER: _ClassVar[int]
    GEOGRAPHIC_FIELD_NUMBER: _ClassVar[int]
    INFEASIBLE_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    NOTES_FIELD_NUMBER: _ClassVar[int]
    PIPELINE_FIELD_NUMBER: _ClassVar[int]
    bound: float
    exports: _containers.RepeatedScalarFieldContainer[str]
    forms: _containers.RepeatedScalarFieldContainer[str]
    geographic: bool
    infeasible: str
    name: str
    notes: _containers.RepeatedScalarFieldContainer[str]
    pipeline: str
    def __init__(self, name: _Optional[str] = ..., infeasible: _Optional[str] = ..., bound: _Optional[float] = ..., exports: _Optional[_Iterable[str]] = ..., forms: _Optional[_Iterable[str]] = ..., notes: _Optional[_Iterable[str]] = ..., pipeline: _Optional[str] = ..., geographic: bool = ...) -> None: ...

class Item(_message.Message):
    __slots__ = ["name", "size"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    SIZE_FIELD_NUMBER: _ClassVar[int]
    name: str
    size: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, name: _Optional[str] = ..., size: _Optional[_Iterable[float]] = ...) -> None: ...

class LPRequest(_message.Message):
    __slots__ = ["add_columns", "add_rows", "basis", "column_bounds", "costs", "delete_columns", "delete_rows", "pivot_limit", "reset", "row_bounds", "simplex"]
    ADD_COLUMNS_FIELD_NUMBER: _ClassVar[int]
    ADD_ROWS_FIELD_NUMBER: _ClassVar[int]
    BASIS_FIELD_NUMBER: _ClassVar[int]
    COLUMN_BOUNDS_FIELD_NUMBER: _ClassVar[int]
    COSTS_FIELD_NUMBER: _ClassVar[int]
    DELETE_COLUMNS_FIELD_NUMBER: _ClassVar[int]
    DELETE_ROWS_FIELD_NUMBER: _ClassVar[int]
    PIVOT_LIMIT_FIELD_NUMBER: _ClassVar[int]
    RESET_FIELD_NUMBER: _ClassVar[int]
    ROW_BOUNDS_FIELD_NUMBER: _ClassVar[int]
    SIMPLEX_FIELD_NUMBER: _ClassVar[int]
    add_columns: Vectors
    add_rows: Vectors
    basis: Basis
    column_bounds: Bounds
    costs: _containers.RepeatedScalarFieldContainer[float]
    delete_columns: _containers.RepeatedScalarFieldContainer[int]
    delete_rows: _containers.RepeatedScalarFieldContainer[int]
    pivot_limit: int
    reset: bool
    row_bounds: Bounds
    simplex: Simplex
    def __init__(self, reset: bool = ..., delete_rows: _Optional[_Iterable[int]] = ..., delete_columns: _Optional[_Iterable[int]] = ..., add_rows: _Optional[_Union[Vectors, _Mapping]] = ..., add_columns: _Optional[_Union[Vectors, _Mapping]] = ..., row_bounds: _Optional[_Union[Bounds, _Mapping]] = ..., column_bounds: _Optional[_Union[Bounds, _Mapping]] = ..., costs: _Optional[_Iterable[float]] = ..., basis: _Optional[_Union[Basis, _Mapping]] = ..., simplex: _Optional[_Union[Simplex, str]] = ..., pivot_limit: _Optional[int] = ...) -> None: ...

class LPResponse(_message.Message):
    __slots__ = ["basis", "duals", "objective", "pivots", "ray", "reduced_costs", "status", "values"]
    BASIS_FIELD_NUMBER: _ClassVar[int]
    DUALS_FIELD_NUMBER: _ClassVar[int]
    OBJECTIVE_FIELD_NUMBER: _ClassVar[int]
    PIVOTS_FIELD_NUMBER: _ClassVar[int]
    RAY_FIELD_NUMBER: _ClassVar[int]
    REDUCED_COSTS_FIELD_NUMBER: _ClassVar[int]
    STATUS_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    basis: Basis
    duals: _containers.RepeatedScalarFieldContainer[float]
    objective: float
    pivots: int
    ray: _containers.RepeatedScalarFieldContainer[float]
    reduced_costs: _containers.RepeatedScalarFieldContainer[float]
    status: Status
    values: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, status: _Optional[_Union[Status, str]] = ..., objective: _Optional[float] = ..., values: _Optional[_Iterable[float]] = ..., duals: _Optional[_Iterable[float]] = ..., reduced_costs: _Optional[_Iterable[float]] = ..., basis: _Optional[_Union[Basis, _Mapping]] = ..., ray: _Optional[_Iterable[float]] = ..., pivots: _Optional[int] = ...) -> None: ...

class Lane(_message.Message):
    __slots__ = ["group", "name", "spans"]
    GROUP_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    SPANS_FIELD_NUMBER: _ClassVar[int]
    group: int
    name: str
    spans: _containers.RepeatedCompositeFieldContainer[Span]
    def __init__(self, name: _Optional[str] = ..., group: _Optional[int] = ..., spans: _Optional[_Iterable[_Union[Span, _Mapping]]] = ...) -> None: ...

class Linear(_message.Message):
    __slots__ = ["coefficients", "variables"]
    COEFFICIENTS_FIELD_NUMBER: _ClassVar[int]
    VARIABLES_FIELD_NUMBER: _ClassVar[int]
    coefficients: _containers.RepeatedScalarFieldContainer[float]
    variables: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, variables: _Optional[_Iterable[int]] = ..., coefficients: _Optional[_Iterable[float]] = ...) -> None: ...

class Link(_message.Message):
    __slots__ = ["head", "length", "tail"]
    HEAD_FIELD_NUMBER: _ClassVar[int]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    TAIL_FIELD_NUMBER: _ClassVar[int]
    head: int
    length: float
    tail: int
    def __init__(self, tail: _Optional[int] = ..., head: _Optional[int] = ..., length: _Optional[float] = ...) -> None: ...

class MIPRequest(_message.Message):
    __slots__ = ["columns", "cutoff", "integer", "node_limit", "row_lower", "row_upper"]
    COLUMNS_FIELD_NUMBER: _ClassVar[int]
    CUTOFF_FIELD_NUMBER: _ClassVar[int]
    INTEGER_FIELD_NUMBER: _ClassVar[int]
    NODE_LIMIT_FIELD_NUMBER: _ClassVar[int]
    ROW_LOWER_FIELD_NUMBER: _ClassVar[int]
    ROW_UPPER_FIELD_NUMBER: _ClassVar[int]
    columns: Vectors
    cutoff: float
    integer: _containers.RepeatedScalarFieldContainer[bool]
    node_limit: int
    row_lower: _containers.RepeatedScalarFieldContainer[float]
    row_upper: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, row_lower: _Optional[_Iterable[float]] = ..., row_upper: _Optional[_Iterable[float]] = ..., columns: _Optional[_Union[Vectors, _Mapping]] = ..., integer: _Optional[_Iterable[bool]] = ..., cutoff: _Optional[float] = ..., node_limit: _Optional[int] = ...) -> None: ...

class MIPResponse(_message.Message):
    __slots__ = ["nodes", "objective", "pivots", "status", "values"]
    NODES_FIELD_NUMBER: _ClassVar[int]
    OBJECTIVE_FIELD_NUMBER: _ClassVar[int]
    PIVOTS_FIELD_NUMBER: _ClassVar[int]
    STATUS_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    nodes: int
    objective: float
    pivots: int
    status: Status
    values: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, status: _Optional[_Union[Status, str]] = ..., values: _Optional[_Iterable[float]] = ..., objective: _Optional[float] = ..., nodes: _Optional[int] = ..., pivots: _Optional[int] = ...) -> None: ...

class Map(_message.Message):
    __slots__ = ["distances", "frame", "places", "streets", "trails"]
    DISTANCES_FIELD_NUMBER: _ClassVar[int]
    FRAME_FIELD_NUMBER: _ClassVar[int]
    PLACES_FIELD_NUMBER: _ClassVar[int]
    STREETS_FIELD_NUMBER: _ClassVar[int]
    TRAILS_FIELD_NUMBER: _ClassVar[int]
    distances: _containers.RepeatedCompositeFieldContainer[Link]
    frame: str
    places: _containers.RepeatedCompositeFieldContainer[Place]
    streets: _containers.RepeatedCompositeFieldContainer[Link]
    trails: _containers.RepeatedCompositeFieldContainer[Trail]
    def __init__(self, frame: _Optional[str] = ..., places: _Optional[_Iterable[_Union[Place, _Mapping]]] = ..., streets: _Optional[_Iterable[_Union[Link, _Mapping]]] = ..., distances: _Optional[_Iterable[_Union[Link, _Mapping]]] = ..., trails: _Optional[_Iterable[_Union[Trail, _Mapping]]] = ...) -> None: ...

class Model(_message.Message):
    __slots__ = ["annexes", "capacities", "detours", "enumerable", "expressions", "graphs", "lazy", "lazy_by_sets", "maximize", "offset", "partial", "rcap", "relaxation", "rows", "sets", "variables"]
    ANNEXES_FIELD_NUMBER: _ClassVar[int]
    CAPACITIES_FIELD_NUMBER: _ClassVar[int]
    DETOURS_FIELD_NUMBER: _ClassVar[int]
    ENUMERABLE_FIELD_NUMBER: _ClassVar[int]
    EXPRESSIONS_FIELD_NUMBER: _ClassVar[int]
    GRAPHS_FIELD_NUMBER: _ClassVar[int]
    LAZY_BY_SETS_FIELD_NUMBER: _ClassVar[int]
    LAZY_FIELD_NUMBER: _ClassVar[int]
    MAXIMIZE_FIELD_NUMBER: _ClassVar[int]
    OFFSET_FIELD_NUMBER: _ClassVar[int]
    PARTIAL_FIELD_NUMBER: _ClassVar[int]
    RCAP_FIELD_NUMBER: _ClassVar[int]
    RELAXATION_FIELD_NUMBER: _ClassVar[int]
    ROWS_FIELD_NUMBER: _ClassVar[int]
    SETS_FIELD_NUMBER: _ClassVar[int]
    VARIABLES_FIELD_NUMBER: _ClassVar[int]
    annexes: _containers.RepeatedCompositeFieldContainer[Annex]
    capacities: _containers.RepeatedCompositeFieldContainer[Capacity]
    detours: bool
    enumerable: bool
    expressions: _containers.RepeatedCompositeFieldContainer[Expression]
    graphs: _containers.RepeatedCompositeFieldContainer[Graph]
    lazy: _containers.RepeatedScalarFieldContainer[str]
    lazy_by_sets: bool
    maximize: bool
    offset: float
    partial: bool
    rcap: RCAP
    relaxation: bool
    rows: _containers.RepeatedCompositeFieldContainer[Row]
    sets: _containers.RepeatedCompositeFieldContainer[Set]
    variables: Variables
    def __init__(self, maximize: bool = ..., offset: _Optional[float] = ..., variables: _Optional[_Union[Variables, _Mapping]] = ..., rows: _Optional[_Iterable[_Union[Row, _Mapping]]] = ..., graphs: _Optional[_Iterable[_Union[Graph, _Mapping]]] = ..., sets: _Optional[_Iterable[_Union[Set, _Mapping]]] = ..., capacities: _Optional[_Iterable[_Union[Capacity, _Mapping]]] = ..., expressions: _Optional[_Iterable[_Union[Expression, _Mapping]]] = ..., enumerable: bool = ..., partial: bool = ..., relaxation: bool = ..., detours: bool = ..., lazy: _Optional[_Iterable[str]] = ..., annexes: _Optional[_Iterable[_Union[Annex, _Mapping]]] = ..., rcap: _Optional[_Union[RCAP, _Mapping]] = ..., lazy_by_sets: bool = ...) -> None: ...

class ModelRequest(_message.Message):
    __slots__ = ["initial"]
    INITIAL_FIELD_NUMBER: _ClassVar[int]
    initial: File
    def __init__(self, initial: _Optional[_Union[File, _Mapping]] = ...) -> None: ...

class Nothing(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class Opening(_message.Message):
    __slots__ = ["kind", "name", "settings"]
    KIND_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    SETTINGS_FIELD_NUMBER: _ClassVar[int]
    kind: str
    name: str
    settings: bytes
    def __init__(self, kind: _Optional[str] = ..., name: _Optional[str] = ..., settings: _Optional[bytes] = ...) -> None: ...

class Pair(_message.Message):
    __slots__ = ["first", "second", "together"]
    FIRST_FIELD_NUMBER: _ClassVar[int]
    SECOND_FIELD_NUMBER: _ClassVar[int]
    TOGETHER_FIELD_NUMBER: _ClassVar[int]
    first: int
    second: int
    together: bool
    def __init__(self, first: _Optional[int] = ..., second: _Optional[int] = ..., together: bool = ...) -> None: ...

class Path(_message.Message):
    __slots__ = ["arcs", "graph"]
    ARCS_FIELD_NUMBER: _ClassVar[int]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    arcs: _containers.RepeatedScalarFieldContainer[int]
    graph: int
    def __init__(self, graph: _Optional[int] = ..., arcs: _Optional[_Iterable[int]] = ...) -> None: ...

class PathList(_message.Message):
    __slots__ = ["arcs", "ends", "graphs"]
    ARCS_FIELD_NUMBER: _ClassVar[int]
    ENDS_FIELD_NUMBER: _ClassVar[int]
    GRAPHS_FIELD_NUMBER: _ClassVar[int]
    arcs: _containers.RepeatedScalarFieldContainer[int]
    ends: _containers.RepeatedScalarFieldContainer[int]
    graphs: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, graphs: _Optional[_Iterable[int]] = ..., ends: _Optional[_Iterable[int]] = ..., arcs: _Optional[_Iterable[int]] = ...) -> None: ...

class Place(_message.Message):
    __slots__ = ["detail", "group", "name", "role", "x", "y"]
    DETAIL_FIELD_NUMBER: _ClassVar[int]
    GROUP_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    ROLE_FIELD_NUMBER: _ClassVar[int]
    X_FIELD_NUMBER: _ClassVar[int]
    Y_FIELD_NUMBER: _ClassVar[int]
    detail: str
    group: int
    name: str
    role: str
    x: float
    y: float
    def __init__(self, name: _Optional[str] = ..., detail: _Optional[str] = ..., x: _Optional[float] = ..., y: _Optional[float] = ..., role: _Optional[str] = ..., group: _Optional[int] = ...) -> None: ...

class Point(_message.Message):
    __slots__ = ["paths", "values", "weights"]
    PATHS_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    WEIGHTS_FIELD_NUMBER: _ClassVar[int]
    paths: _containers.RepeatedCompositeFieldContainer[Path]
    values: Linear
    weights: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, values: _Optional[_Union[Linear, _Mapping]] = ..., paths: _Optional[_Iterable[_Union[Path, _Mapping]]] = ..., weights: _Optional[_Iterable[float]] = ...) -> None: ...

class PriceRequest(_message.Message):
    __slots__ = ["max_paths", "prices", "stage", "tolerance", "work_limit"]
    MAX_PATHS_FIELD_NUMBER: _ClassVar[int]
    PRICES_FIELD_NUMBER: _ClassVar[int]
    STAGE_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    WORK_LIMIT_FIELD_NUMBER: _ClassVar[int]
    max_paths: int
    prices: Prices
    stage: Stage
    tolerance: float
    work_limit: int
    def __init__(self, prices: _Optional[_Union[Prices, _Mapping]] = ..., stage: _Optional[_Union[Stage, str]] = ..., max_paths: _Optional[int] = ..., tolerance: _Optional[float] = ..., work_limit: _Optional[int] = ...) -> None: ...

class PriceResponse(_message.Message):
    __slots__ = ["bounds", "paths", "reduced_costs", "work"]
    BOUNDS_FIELD_NUMBER: _ClassVar[int]
    PATHS_FIELD_NUMBER: _ClassVar[int]
    REDUCED_COSTS_FIELD_NUMBER: _ClassVar[int]
    WORK_FIELD_NUMBER: _ClassVar[int]
    bounds: _containers.RepeatedScalarFieldContainer[float]
    paths: _containers.RepeatedCompositeFieldContainer[Path]
    reduced_costs: _containers.RepeatedScalarFieldContainer[float]
    work: int
    def __init__(self, paths: _Optional[_Iterable[_Union[Path, _Mapping]]] = ..., reduced_costs: _Optional[_Iterable[float]] = ..., bounds: _Optional[_Iterable[float]] = ..., work: _Optional[int] = ...) -> None: ...

class Prices(_message.Message):
    __slots__ = ["graphs", "penalties", "room", "variables"]
    GRAPHS_FIELD_NUMBER: _ClassVar[int]
    PENALTIES_FIELD_NUMBER: _ClassVar[int]
    ROOM_FIELD_NUMBER: _ClassVar[int]
    VARIABLES_FIELD_NUMBER: _ClassVar[int]
    graphs: _containers.RepeatedScalarFieldContainer[float]
    penalties: _containers.RepeatedScalarFieldContainer[float]
    room: _containers.RepeatedScalarFieldContainer[float]
    variables: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, graphs: _Optional[_Iterable[float]] = ..., variables: _Optional[_Iterable[float]] = ..., penalties: _Optional[_Iterable[float]] = ..., room: _Optional[_Iterable[float]] = ...) -> None: ...

class ProposeRequest(_message.Message):
    __slots__ = ["count", "known", "live", "point", "rules"]
    COUNT_FIELD_NUMBER: _ClassVar[int]
    KNOWN_FIELD_NUMBER: _ClassVar[int]
    LIVE_FIELD_NUMBER: _ClassVar[int]
    POINT_FIELD_NUMBER: _ClassVar[int]
    RULES_FIELD_NUMBER: _ClassVar[int]
    count: int
    known: _containers.RepeatedScalarFieldContainer[str]
    live: _containers.RepeatedScalarFieldContainer[int]
    point: Point
    rules: Rules
    def __init__(self, point: _Optional[_Union[Point, _Mapping]] = ..., count: _Optional[int] = ..., known: _Optional[_Iterable[str]] = ..., rules: _Optional[_Union[Rules, _Mapping]] = ..., live: _Optional[_Iterable[int]] = ...) -> None: ...

class ProposeResponse(_message.Message):
    __slots__ = ["candidates"]
    CANDIDATES_FIELD_NUMBER: _ClassVar[int]
    candidates: _containers.RepeatedCompositeFieldContainer[Candidate]
    def __init__(self, candidates: _Optional[_Iterable[_Union[Candidate, _Mapping]]] = ...) -> None: ...

class RCAP(_message.Message):
    __slots__ = ["after", "before", "bound", "head", "names", "replenish", "tail", "vehicles"]
    AFTER_FIELD_NUMBER: _ClassVar[int]
    BEFORE_FIELD_NUMBER: _ClassVar[int]
    BOUND_FIELD_NUMBER: _ClassVar[int]
    HEAD_FIELD_NUMBER: _ClassVar[int]
    NAMES_FIELD_NUMBER: _ClassVar[int]
    REPLENISH_FIELD_NUMBER: _ClassVar[int]
    TAIL_FIELD_NUMBER: _ClassVar[int]
    VEHICLES_FIELD_NUMBER: _ClassVar[int]
    after: _containers.RepeatedScalarFieldContainer[float]
    before: _containers.RepeatedScalarFieldContainer[float]
    bound: float
    head: _containers.RepeatedScalarFieldContainer[int]
    names: _containers.RepeatedScalarFieldContainer[str]
    replenish: _containers.RepeatedScalarFieldContainer[bool]
    tail: _containers.RepeatedScalarFieldContainer[int]
    vehicles: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, names: _Optional[_Iterable[str]] = ..., bound: _Optional[float] = ..., tail: _Optional[_Iterable[int]] = ..., head: _Optional[_Iterable[int]] = ..., before: _Optional[_Iterable[float]] = ..., after: _Optional[_Iterable[float]] = ..., replenish: _Optional[_Iterable[bool]] = ..., vehicles: _Optional[_Iterable[int]] = ...) -> None: ...

class Rank1Cut(_message.Message):
    __slots__ = ["denominator", "kind", "memory", "numerators", "sets"]
    DENOMINATOR_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    MEMORY_FIELD_NUMBER: _ClassVar[int]
    NUMERATORS_FIELD_NUMBER: _ClassVar[int]
    SETS_FIELD_NUMBER: _ClassVar[int]
    denominator: int
    kind: MemoryKind
    memory: _containers.RepeatedCompositeFieldContainer[Indices]
    numerators: _containers.RepeatedScalarFieldContainer[int]
    sets: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, sets: _Optional[_Iterable[int]] = ..., numerators: _Optional[_Iterable[int]] = ..., denominator: _Optional[int] = ..., kind: _Optional[_Union[MemoryKind, str]] = ..., memory: _Optional[_Iterable[_Union[Indices, _Mapping]]] = ...) -> None: ...

class ReduceRequest(_message.Message):
    __slots__ = ["costs", "essential", "full_memory", "gap", "max_labels", "max_paths", "prices", "work_limit"]
    COSTS_FIELD_NUMBER: _ClassVar[int]
    ESSENTIAL_FIELD_NUMBER: _ClassVar[int]
    FULL_MEMORY_FIELD_NUMBER: _ClassVar[int]
    GAP_FIELD_NUMBER: _ClassVar[int]
    MAX_LABELS_FIELD_NUMBER: _ClassVar[int]
    MAX_PATHS_FIELD_NUMBER: _ClassVar[int]
    PRICES_FIELD_NUMBER: _ClassVar[int]
    WORK_LIMIT_FIELD_NUMBER: _ClassVar[int]
    costs: _containers.RepeatedScalarFieldContainer[float]
    essential: _containers.RepeatedCompositeFieldContainer[Linear]
    full_memory: bool
    gap: float
    max_labels: int
    max_paths: int
    prices: Prices
    work_limit: int
    def __init__(self, prices: _Optional[_Union[Prices, _Mapping]] = ..., gap: _Optional[float] = ..., work_limit: _Optional[int] = ..., max_labels: _Optional[int] = ..., max_paths: _Optional[int] = ..., costs: _Optional[_Iterable[float]] = ..., essential: _Optional[_Iterable[_Union[Linear, _Mapping]]] = ..., full_memory: bool = ...) -> None: ...

class ReduceResponse(_message.Message):
    __slots__ = ["arcs", "enumerated", "paths", "state", "work"]
    ARCS_FIELD_NUMBER: _ClassVar[int]
    ENUMERATED_FIELD_NUMBER: _ClassVar[int]
    PATHS_FIELD_NUMBER: _ClassVar[int]
    STATE_FIELD_NUMBER: _ClassVar[int]
    WORK_FIELD_NUMBER: _ClassVar[int]
    arcs: int
    enumerated: bool
    paths: PathList
    state: bytes
    work: int
    def __init__(self, state: _Optional[bytes] = ..., arcs: _Optional[int] = ..., enumerated: bool = ..., paths: _Optional[_Union[PathList, _Mapping]] = ..., work: _Optional[int] = ...) -> None: ...

class Reply(_message.Message):
    __slots__ = ["bad_input", "error", "nanoseconds", "payload"]
    BAD_INPUT_FIELD_NUMBER: _ClassVar[int]
    ERROR_FIELD_NUMBER: _ClassVar[int]
    NANOSECONDS_FIELD_NUMBER: _ClassVar[int]
    PAYLOAD_FIELD_NUMBER: _ClassVar[int]
    bad_input: bool
    error: str
    nanoseconds: int
    payload: bytes
    def __init__(self, payload: _Optional[bytes] = ..., error: _Optional[str] = ..., bad_input: bool = ..., nanoseconds: _Optional[int] = ...) -> None: ...

class Request(_message.Message):
    __slots__ = ["delivery", "pickup"]
    DELIVERY_FIELD_NUMBER: _ClassVar[int]
    PICKUP_FIELD_NUMBER: _ClassVar[int]
    delivery: int
    pickup: int
    def __init__(self, pickup: _Optional[int] = ..., delivery: _Optional[int] = ...) -> None: ...

class Resource(_message.Message):
    __slots__ = ["arc_lower", "arc_upper", "lower", "main", "name", "non_disposable", "upper", "use"]
    ARC_LOWER_FIELD_NUMBER: _ClassVar[int]
    ARC_UPPER_FIELD_NUMBER: _ClassVar[int]
    LOWER_FIELD_NUMBER: _ClassVar[int]
    MAIN_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    NON_DISPOSABLE_FIELD_NUMBER: _ClassVar[int]
    UPPER_FIELD_NUMBER: _ClassVar[int]
    USE_FIELD_NUMBER: _ClassVar[int]
    arc_lower: _containers.RepeatedScalarFieldContainer[float]
    arc_upper: _containers.RepeatedScalarFieldContainer[float]
    lower: _containers.RepeatedScalarFieldContainer[float]
    main: bool
    name: str
    non_disposable: bool
    upper: _containers.RepeatedScalarFieldContainer[float]
    use: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, name: _Optional[str] = ..., main: bool = ..., non_disposable: bool = ..., use: _Optional[_Iterable[float]] = ..., lower: _Optional[_Iterable[float]] = ..., upper: _Optional[_Iterable[float]] = ..., arc_lower: _Optional[_Iterable[float]] = ..., arc_upper: _Optional[_Iterable[float]] = ...) -> None: ...

class Restriction(_message.Message):
    __slots__ = ["cuts", "neighbourhoods", "rules", "state"]
    CUTS_FIELD_NUMBER: _ClassVar[int]
    NEIGHBOURHOODS_FIELD_NUMBER: _ClassVar[int]
    RULES_FIELD_NUMBER: _ClassVar[int]
    STATE_FIELD_NUMBER: _ClassVar[int]
    cuts: _containers.RepeatedCompositeFieldContainer[Rank1Cut]
    neighbourhoods: _containers.RepeatedCompositeFieldContainer[Indices]
    rules: Rules
    state: bytes
    def __init__(self, state: _Optional[bytes] = ..., neighbourhoods: _Optional[_Iterable[_Union[Indices, _Mapping]]] = ..., cuts: _Optional[_Iterable[_Union[Rank1Cut, _Mapping]]] = ..., rules: _Optional[_Union[Rules, _Mapping]] = ...) -> None: ...

class Row(_message.Message):
    __slots__ = ["lower", "name", "terms", "upper"]
    LOWER_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    TERMS_FIELD_NUMBER: _ClassVar[int]
    UPPER_FIELD_NUMBER: _ClassVar[int]
    lower: float
    name: str
    terms: Linear
    upper: float
    def __init__(self, name: _Optional[str] = ..., terms: _Optional[_Union[Linear, _Mapping]] = ..., lower: _Optional[float] = ..., upper: _Optional[float] = ...) -> None: ...

class Rules(_message.Message):
    __slots__ = ["followers", "pairs", "windows"]
    FOLLOWERS_FIELD_NUMBER: _ClassVar[int]
    PAIRS_FIELD_NUMBER: _ClassVar[int]
    WINDOWS_FIELD_NUMBER: _ClassVar[int]
    followers: _containers.RepeatedCompositeFieldContainer[Follower]
    pairs: _containers.RepeatedCompositeFieldContainer[Pair]
    windows: _containers.RepeatedCompositeFieldContainer[SetWindow]
    def __init__(self, windows: _Optional[_Iterable[_Union[SetWindow, _Mapping]]] = ..., pairs: _Optional[_Iterable[_Union[Pair, _Mapping]]] = ..., followers: _Optional[_Iterable[_Union[Follower, _Mapping]]] = ...) -> None: ...

class SATRequest(_message.Message):
    __slots__ = ["clauses", "conflict_limit", "prefer", "reset"]
    CLAUSES_FIELD_NUMBER: _ClassVar[int]
    CONFLICT_LIMIT_FIELD_NUMBER: _ClassVar[int]
    PREFER_FIELD_NUMBER: _ClassVar[int]
    RESET_FIELD_NUMBER: _ClassVar[int]
    clauses: _containers.RepeatedScalarFieldContainer[int]
    conflict_limit: int
    prefer: _containers.RepeatedScalarFieldContainer[int]
    reset: bool
    def __init__(self, reset: bool = ..., clauses: _Optional[_Iterable[int]] = ..., prefer: _Optional[_Iterable[int]] = ..., conflict_limit: _Optional[int] = ...) -> None: ...

class SATResponse(_message.Message):
    __slots__ = ["status", "true"]
    STATUS_FIELD_NUMBER: _ClassVar[int]
    TRUE_FIELD_NUMBER: _ClassVar[int]
    status: Status
    true: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, status: _Optional[_Union[Status, str]] = ..., true: _Optional[_Iterable[int]] = ...) -> None: ...

class SeparateRequest(_message.Message):
    __slots__ = ["live", "memory", "point", "solved"]
    LIVE_FIELD_NUMBER: _ClassVar[int]
    MEMORY_FIELD_NUMBER: _ClassVar[int]
    POINT_FIELD_NUMBER: _ClassVar[int]
    SOLVED_FIELD_NUMBER: _ClassVar[int]
    live: _containers.RepeatedScalarFieldContainer[int]
    memory: MemoryKind
    point: Point
    solved: MIPResponse
    def __init__(self, point: _Optional[_Union[Point, _Mapping]] = ..., memory: _Optional[_Union[MemoryKind, str]] = ..., solved: _Optional[_Union[MIPResponse, _Mapping]] = ..., live: _Optional[_Iterable[int]] = ...) -> None: ...

class SeparateResponse(_message.Message):
    __slots__ = ["program", "rank1", "rows", "work"]
    PROGRAM_FIELD_NUMBER: _ClassVar[int]
    RANK1_FIELD_NUMBER: _ClassVar[int]
    ROWS_FIELD_NUMBER: _ClassVar[int]
    WORK_FIELD_NUMBER: _ClassVar[int]
    program: MIPRequest
    rank1: _containers.RepeatedCompositeFieldContainer[Rank1Cut]
    rows: _containers.RepeatedCompositeFieldContainer[Row]
    work: int
    def __init__(self, rows: _Optional[_Iterable[_Union[Row, _Mapping]]] = ..., rank1: _Optional[_Iterable[_Union[Rank1Cut, _Mapping]]] = ..., work: _Optional[int] = ..., program: _Optional[_Union[MIPRequest, _Mapping]] = ...) -> None: ...

class Set(_message.Message):
    __slots__ = ["nearest", "packing"]
    NEAREST_FIELD_NUMBER: _ClassVar[int]
    PACKING_FIELD_NUMBER: _ClassVar[int]
    nearest: _containers.RepeatedScalarFieldContainer[int]
    packing: bool
    def __init__(self, packing: bool = ..., nearest: _Optional[_Iterable[int]] = ...) -> None: ...

class SetWindow(_message.Message):
    __slots__ = ["lower", "set", "upper"]
    LOWER_FIELD_NUMBER: _ClassVar[int]
    SET_FIELD_NUMBER: _ClassVar[int]
    UPPER_FIELD_NUMBER: _ClassVar[int]
    lower: float
    set: int
    upper: float
    def __init__(self, set: _Optional[int] = ..., lower: _Optional[float] = ..., upper: _Optional[float] = ...) -> None: ...

class Setting(_message.Message):
    __slots__ = ["choices", "default", "help", "max", "min", "name", "type"]
    CHOICES_FIELD_NUMBER: _ClassVar[int]
    DEFAULT_FIELD_NUMBER: _ClassVar[int]
    HELP_FIELD_NUMBER: _ClassVar[int]
    MAX_FIELD_NUMBER: _ClassVar[int]
    MIN_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    TYPE_FIELD_NUMBER: _ClassVar[int]
    choices: _containers.RepeatedScalarFieldContainer[str]
    default: str
    help: str
    max: float
    min: float
    name: str
    type: str
    def __init__(self, name: _Optional[str] = ..., help: _Optional[str] = ..., type: _Optional[str] = ..., default: _Optional[str] = ..., min: _Optional[float] = ..., max: _Optional[float] = ..., choices: _Optional[_Iterable[str]] = ...) -> None: ...

class Setup(_message.Message):
    __slots__ = ["model", "seed", "threads"]
    MODEL_FIELD_NUMBER: _ClassVar[int]
    SEED_FIELD_NUMBER: _ClassVar[int]
    THREADS_FIELD_NUMBER: _ClassVar[int]
    model: Model
    seed: int
    threads: int
    def __init__(self, model: _Optional[_Union[Model, _Mapping]] = ..., seed: _Optional[int] = ..., threads: _Optional[int] = ...) -> None: ...

class Shelf(_message.Message):
    __slots__ = ["containers", "dimensions", "title"]
    CONTAINERS_FIELD_NUMBER: _ClassVar[int]
    DIMENSIONS_FIELD_NUMBER: _ClassVar[int]
    TITLE_FIELD_NUMBER: _ClassVar[int]
    containers: _containers.RepeatedCompositeFieldContainer[Container]
    dimensions: _containers.RepeatedScalarFieldContainer[str]
    title: str
    def __init__(self, title: _Optional[str] = ..., dimensions: _Optional[_Iterable[str]] = ..., containers: _Optional[_Iterable[_Union[Container, _Mapping]]] = ...) -> None: ...

class Solution(_message.Message):
    __slots__ = ["paths", "unmapped"]
    PATHS_FIELD_NUMBER: _ClassVar[int]
    UNMAPPED_FIELD_NUMBER: _ClassVar[int]
    paths: _containers.RepeatedCompositeFieldContainer[Path]
    unmapped: Linear
    def __init__(self, paths: _Optional[_Iterable[_Union[Path, _Mapping]]] = ..., unmapped: _Optional[_Union[Linear, _Mapping]] = ...) -> None: ...

class Span(_message.Message):
    __slots__ = ["activity", "end", "name", "start"]
    ACTIVITY_FIELD_NUMBER: _ClassVar[int]
    END_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    activity: str
    end: float
    name: str
    start: float
    def __init__(self, name: _Optional[str] = ..., start: _Optional[float] = ..., end: _Optional[float] = ..., activity: _Optional[str] = ...) -> None: ...

class StepRequest(_message.Message):
    __slots__ = ["alongside", "cutoff", "guide", "incumbent", "seconds_left", "threads", "work"]
    ALONGSIDE_FIELD_NUMBER: _ClassVar[int]
    CUTOFF_FIELD_NUMBER: _ClassVar[int]
    GUIDE_FIELD_NUMBER: _ClassVar[int]
    INCUMBENT_FIELD_NUMBER: _ClassVar[int]
    SECONDS_LEFT_FIELD_NUMBER: _ClassVar[int]
    THREADS_FIELD_NUMBER: _ClassVar[int]
    WORK_FIELD_NUMBER: _ClassVar[int]
    alongside: bool
    cutoff: float
    guide: Point
    incumbent: Solution
    seconds_left: float
    threads: int
    work: int
    def __init__(self, work: _Optional[int] = ..., incumbent: _Optional[_Union[Solution, _Mapping]] = ..., guide: _Optional[_Union[Point, _Mapping]] = ..., alongside: bool = ..., cutoff: _Optional[float] = ..., threads: _Optional[int] = ..., seconds_left: _Optional[float] = ...) -> None: ...

class StepResponse(_message.Message):
    __slots__ = ["bound", "done", "nodes", "open", "solution", "wants_time", "warming_up", "work"]
    BOUND_FIELD_NUMBER: _ClassVar[int]
    DONE_FIELD_NUMBER: _ClassVar[int]
    NODES_FIELD_NUMBER: _ClassVar[int]
    OPEN_FIELD_NUMBER: _ClassVar[int]
    SOLUTION_FIELD_NUMBER: _ClassVar[int]
    WANTS_TIME_FIELD_NUMBER: _ClassVar[int]
    WARMING_UP_FIELD_NUMBER: _ClassVar[int]
    WORK_FIELD_NUMBER: _ClassVar[int]
    bound: float
    done: bool
    nodes: int
    open: int
    solution: Solution
    wants_time: bool
    warming_up: bool
    work: int
    def __init__(self, solution: _Optional[_Union[Solution, _Mapping]] = ..., bound: _Optional[float] = ..., done: bool = ..., warming_up: bool = ..., work: _Optional[int] = ..., nodes: _Optional[int] = ..., open: _Optional[int] = ..., wants_time: bool = ...) -> None: ...

class Table(_message.Message):
    __slots__ = ["columns", "rows", "title"]
    COLUMNS_FIELD_NUMBER: _ClassVar[int]
    ROWS_FIELD_NUMBER: _ClassVar[int]
    TITLE_FIELD_NUMBER: _ClassVar[int]
    columns: _containers.RepeatedScalarFieldContainer[str]
    rows: _containers.RepeatedCompositeFieldContainer[TableRow]
    title: str
    def __init__(self, title: _Optional[str] = ..., columns: _Optional[_Iterable[str]] = ..., rows: _Optional[_Iterable[_Union[TableRow, _Mapping]]] = ...) -> None: ...

class TableRow(_message.Message):
    __slots__ = ["cells", "group"]
    CELLS_FIELD_NUMBER: _ClassVar[int]
    GROUP_FIELD_NUMBER: _ClassVar[int]
    cells: _containers.RepeatedCompositeFieldContainer[Cell]
    group: int
    def __init__(self, group: _Optional[int] = ..., cells: _Optional[_Iterable[_Union[Cell, _Mapping]]] = ...) -> None: ...

class Tick(_message.Message):
    __slots__ = ["at", "name"]
    AT_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    at: float
    name: str
    def __init__(self, name: _Optional[str] = ..., at: _Optional[float] = ...) -> None: ...

class Timeline(_message.Message):
    __slots__ = ["axis", "lanes", "ticks", "title"]
    AXIS_FIELD_NUMBER: _ClassVar[int]
    LANES_FIELD_NUMBER: _ClassVar[int]
    TICKS_FIELD_NUMBER: _ClassVar[int]
    TITLE_FIELD_NUMBER: _ClassVar[int]
    axis: str
    lanes: _containers.RepeatedCompositeFieldContainer[Lane]
    ticks: _containers.RepeatedCompositeFieldContainer[Tick]
    title: str
    def __init__(self, title: _Optional[str] = ..., axis: _Optional[str] = ..., ticks: _Optional[_Iterable[_Union[Tick, _Mapping]]] = ..., lanes: _Optional[_Iterable[_Union[Lane, _Mapping]]] = ...) -> None: ...

class Trail(_message.Message):
    __slots__ = ["group", "name", "places", "steps"]
    GROUP_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    PLACES_FIELD_NUMBER: _ClassVar[int]
    STEPS_FIELD_NUMBER: _ClassVar[int]
    group: int
    name: str
    places: _containers.RepeatedScalarFieldContainer[int]
    steps: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, name: _Optional[str] = ..., group: _Optional[int] = ..., places: _Optional[_Iterable[int]] = ..., steps: _Optional[_Iterable[str]] = ...) -> None: ...

class Traits(_message.Message):
    __slots__ = ["followers", "ignores_ng", "pairs", "rank1", "requests", "unfit", "windows"]
    FOLLOWERS_FIELD_NUMBER: _ClassVar[int]
    IGNORES_NG_FIELD_NUMBER: _ClassVar[int]
    PAIRS_FIELD_NUMBER: _ClassVar[int]
    RANK1_FIELD_NUMBER: _ClassVar[int]
    REQUESTS_FIELD_NUMBER: _ClassVar[int]
    UNFIT_FIELD_NUMBER: _ClassVar[int]
    WINDOWS_FIELD_NUMBER: _ClassVar[int]
    followers: bool
    ignores_ng: bool
    pairs: bool
    rank1: bool
    requests: bool
    unfit: str
    windows: bool
    def __init__(self, unfit: _Optional[str] = ..., rank1: bool = ..., windows: bool = ..., pairs: bool = ..., followers: bool = ..., ignores_ng: bool = ..., requests: bool = ...) -> None: ...

class Variables(_message.Message):
    __slots__ = ["cost", "integer", "lower", "priority", "upper"]
    COST_FIELD_NUMBER: _ClassVar[int]
    INTEGER_FIELD_NUMBER: _ClassVar[int]
    LOWER_FIELD_NUMBER: _ClassVar[int]
    PRIORITY_FIELD_NUMBER: _ClassVar[int]
    UPPER_FIELD_NUMBER: _ClassVar[int]
    cost: _containers.RepeatedScalarFieldContainer[float]
    integer: _containers.RepeatedScalarFieldContainer[bool]
    lower: _containers.RepeatedScalarFieldContainer[float]
    priority: _containers.RepeatedScalarFieldContainer[int]
    upper: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, cost: _Optional[_Iterable[float]] = ..., lower: _Optional[_Iterable[float]] = ..., upper: _Optional[_Iterable[float]] = ..., integer: _Optional[_Iterable[bool]] = ..., priority: _Optional[_Iterable[int]] = ...) -> None: ...

class Vectors(_message.Message):
    __slots__ = ["cost", "index", "lower", "start", "upper", "value"]
    COST_FIELD_NUMBER: _ClassVar[int]
    INDEX_FIELD_NUMBER: _ClassVar[int]
    LOWER_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    UPPER_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    cost: _containers.RepeatedScalarFieldContainer[float]
    index: _containers.RepeatedScalarFieldContainer[int]
    lower: _containers.RepeatedScalarFieldContainer[float]
    start: _containers.RepeatedScalarFieldContainer[int]
    upper: _containers.RepeatedScalarFieldContainer[float]
    value: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, lower: _Optional[_Iterable[float]] = ..., upper: _Optional[_Iterable[float]] = ..., cost: _Optional[_Iterable[float]] = ..., start: _Optional[_Iterable[int]] = ..., index: _Optional[_Iterable[int]] = ..., value: _Optional[_Iterable[float]] = ...) -> None: ...

class Verdict(_message.Message):
    __slots__ = ["yes"]
    YES_FIELD_NUMBER: _ClassVar[int]
    yes: bool
    def __init__(self, yes: bool = ...) -> None: ...

class View(_message.Message):
    __slots__ = ["map", "shelf", "tables", "timeline"]
    MAP_FIELD_NUMBER: _ClassVar[int]
    SHELF_FIELD_NUMBER: _ClassVar[int]
    TABLES_FIELD_NUMBER: _ClassVar[int]
    TIMELINE_FIELD_NUMBER: _ClassVar[int]
    map: Map
    shelf: Shelf
    tables: _containers.RepeatedCompositeFieldContainer[Table]
    timeline: Timeline
    def __init__(self, tables: _Optional[_Iterable[_Union[Table, _Mapping]]] = ..., map: _Optional[_Union[Map, _Mapping]] = ..., shelf: _Optional[_Union[Shelf, _Mapping]] = ..., timeline: _Optional[_Union[Timeline, _Mapping]] = ...) -> None: ...

class MemoryKind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class Simplex(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class Status(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class Action(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class Stage(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
