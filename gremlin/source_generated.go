// Code generated from the step declarations by go generate. DO NOT EDIT.

package gremlin

// E is E(ids: value...). Moves to the edges with these ids, or to every edge.
func (g Source) E(args ...any) Traversal { return g.start.Step("E", args...) }

// V is V(ids: value...). Moves to the vertices with these ids, or to every vertex.
func (g Source) V(args ...any) Traversal { return g.start.Step("V", args...) }

// AddE is addE(label: string/traversal). Adds an edge and moves to it. An end that from() or to() does not give is the current vertex.
func (g Source) AddE(args ...any) Traversal { return g.start.Step("addE", args...) }

// AddV is addV(label: string/traversal?). Adds a vertex and moves to it. A key that the property() calls after it set twice keeps both values.
func (g Source) AddV(args ...any) Traversal { return g.start.Step("addV", args...) }

// Call is call(service: string?, params: map?, more: traversal?). Runs a service. Its parameters come from a map, then from a traversal that gives a map, then from with(). g.call() lists the services.
func (g Source) Call(args ...any) Traversal { return g.start.Step("call", args...) }

// Inject is inject(objects: value...). Adds a new traverser for each object, ahead of those that pass through.
func (g Source) Inject(args ...any) Traversal { return g.start.Step("inject", args...) }

// Io is io(file: string). With read(), adds a file to the graph; with write(), saves the graph as GraphSON (.json) or GraphML (.xml). The files are named and in memory: it never touches a disk.
func (g Source) Io(args ...any) Traversal { return g.start.Step("io", args...) }

// MergeE is mergeE(search: map/traversal?). Moves to the edges that match a map, or adds one if none does. Direction.OUT and IN give the ids of its vertices.
func (g Source) MergeE(args ...any) Traversal { return g.start.Step("mergeE", args...) }

// MergeV is mergeV(search: map/traversal?). Moves to the vertices that match a map, or adds one if none does. option(onMatch) and option(onCreate) give further properties to set; a traversal in onMatch starts from the match.
func (g Source) MergeV(args ...any) Traversal { return g.start.Step("mergeV", args...) }

// Union is union(branches: traversal...). Sends the traverser down every branch.
func (g Source) Union(args ...any) Traversal { return g.start.Step("union", args...) }

// With is with(key: string, value: any?). Sets an option of the whole traversal.
func (g Source) With(args ...any) Source { return Source{g.start.Step("with", args...)} }

// WithBulk is withBulk(on: bool). With false, traversers that merge count as one.
func (g Source) WithBulk(args ...any) Source { return Source{g.start.Step("withBulk", args...)} }

// WithComputer is withComputer(computer: any?). Runs in supersteps, with traversers as messages between vertices.
func (g Source) WithComputer(args ...any) Source {
	return Source{g.start.Step("withComputer", args...)}
}

// WithPath is withPath(). Tracks every traverser's whole path.
func (g Source) WithPath(args ...any) Source { return Source{g.start.Step("withPath", args...)} }

// WithSack is withSack(initial: any, merge: Operator?) or withSack(initial: any, split: lambda, merge: Operator/lambda?). Gives each traverser a sack, and says how the sacks of merging traversers combine.
func (g Source) WithSack(args ...any) Source { return Source{g.start.Step("withSack", args...)} }

// WithSideEffect is withSideEffect(name: string, initial: any, reducer: Operator/lambda?). Defines a side effect, and says how steps add to it.
func (g Source) WithSideEffect(args ...any) Source {
	return Source{g.start.Step("withSideEffect", args...)}
}

// WithStrategies is withStrategies(strategies: strategy...). Adds or configures strategies.
func (g Source) WithStrategies(args ...any) Source {
	return Source{g.start.Step("withStrategies", args...)}
}

// WithoutStrategies is withoutStrategies(strategies: strategy...). Turns strategies off.
func (g Source) WithoutStrategies(args ...any) Source {
	return Source{g.start.Step("withoutStrategies", args...)}
}

// Eq is the predicate eq().
func Eq(args ...any) Predicate { return newPredicate("eq", args) }

// Neq is the predicate neq().
func Neq(args ...any) Predicate { return newPredicate("neq", args) }

// Lt is the predicate lt().
func Lt(args ...any) Predicate { return newPredicate("lt", args) }

// Lte is the predicate lte().
func Lte(args ...any) Predicate { return newPredicate("lte", args) }

// Gt is the predicate gt().
func Gt(args ...any) Predicate { return newPredicate("gt", args) }

// Gte is the predicate gte().
func Gte(args ...any) Predicate { return newPredicate("gte", args) }

// Within is the predicate within().
func Within(args ...any) Predicate { return newPredicate("within", args) }

// Without is the predicate without().
func Without(args ...any) Predicate { return newPredicate("without", args) }

// Containing is the predicate containing().
func Containing(args ...any) Predicate { return newPredicate("containing", args) }

// NotContaining is the predicate notContaining().
func NotContaining(args ...any) Predicate { return newPredicate("notContaining", args) }

// StartingWith is the predicate startingWith().
func StartingWith(args ...any) Predicate { return newPredicate("startingWith", args) }

// NotStartingWith is the predicate notStartingWith().
func NotStartingWith(args ...any) Predicate { return newPredicate("notStartingWith", args) }

// EndingWith is the predicate endingWith().
func EndingWith(args ...any) Predicate { return newPredicate("endingWith", args) }

// NotEndingWith is the predicate notEndingWith().
func NotEndingWith(args ...any) Predicate { return newPredicate("notEndingWith", args) }

// Regex is the predicate regex().
func Regex(args ...any) Predicate { return newPredicate("regex", args) }

// NotRegex is the predicate notRegex().
func NotRegex(args ...any) Predicate { return newPredicate("notRegex", args) }

// TypeOf is the predicate typeOf().
func TypeOf(args ...any) Predicate { return newPredicate("typeOf", args) }

// Between is the predicate between().
func Between(args ...any) Predicate { return newPredicate("between", args) }

// Inside is the predicate inside().
func Inside(args ...any) Predicate { return newPredicate("inside", args) }

// Outside is the predicate outside().
func Outside(args ...any) Predicate { return newPredicate("outside", args) }

// The tokens of T.
const (
	TLabel Token = "T.label"
	TID    Token = "T.id"
	TKey   Token = "T.key"
	TValue Token = "T.value"
)

// The tokens of Direction.
const (
	DirectionOut  Token = "Direction.OUT"
	DirectionIn   Token = "Direction.IN"
	DirectionBoth Token = "Direction.BOTH"
)

// The tokens of Scope.
const (
	ScopeGlobal Token = "Scope.global"
	ScopeLocal  Token = "Scope.local"
)

// The tokens of Order.
const (
	OrderShuffle Token = "Order.shuffle"
	OrderAsc     Token = "Order.asc"
	OrderDesc    Token = "Order.desc"
)

// The tokens of Column.
const (
	ColumnKeys   Token = "Column.keys"
	ColumnValues Token = "Column.values"
)

// The tokens of Pop.
const (
	PopFirst Token = "Pop.first"
	PopLast  Token = "Pop.last"
	PopAll   Token = "Pop.all"
	PopMixed Token = "Pop.mixed"
)

// The tokens of Cardinality.
const (
	CardinalitySingle Token = "Cardinality.single"
	CardinalityList   Token = "Cardinality.list"
	CardinalitySet    Token = "Cardinality.set"
)

// The tokens of Operator.
const (
	OperatorSum     Token = "Operator.sum"
	OperatorMinus   Token = "Operator.minus"
	OperatorMult    Token = "Operator.mult"
	OperatorDiv     Token = "Operator.div"
	OperatorMin     Token = "Operator.min"
	OperatorMax     Token = "Operator.max"
	OperatorAssign  Token = "Operator.assign"
	OperatorAnd     Token = "Operator.and"
	OperatorOr      Token = "Operator.or"
	OperatorAddAll  Token = "Operator.addAll"
	OperatorSumLong Token = "Operator.sumLong"
)

// The tokens of Pick.
const (
	PickAny          Token = "Pick.any"
	PickNone         Token = "Pick.none"
	PickUnproductive Token = "Pick.unproductive"
)

// The tokens of Merge.
const (
	MergeOnCreate Token = "Merge.onCreate"
	MergeOnMatch  Token = "Merge.onMatch"
	MergeOutV     Token = "Merge.outV"
	MergeInV      Token = "Merge.inV"
)

// The tokens of Barrier.
const (
	BarrierNormSack Token = "Barrier.normSack"
)

// The tokens of DT.
const (
	DTSecond Token = "DT.second"
	DTMinute Token = "DT.minute"
	DTHour   Token = "DT.hour"
	DTDay    Token = "DT.day"
)

// The tokens of GType.
const (
	GTypeBigdecimal Token = "GType.BIGDECIMAL"
	GTypeBigint     Token = "GType.BIGINT"
	GTypeBinary     Token = "GType.BINARY"
	GTypeBoolean    Token = "GType.BOOLEAN"
	GTypeByte       Token = "GType.BYTE"
	GTypeChar       Token = "GType.CHAR"
	GTypeDatetime   Token = "GType.DATETIME"
	GTypeDouble     Token = "GType.DOUBLE"
	GTypeDuration   Token = "GType.DURATION"
	GTypeEdge       Token = "GType.EDGE"
	GTypeFloat      Token = "GType.FLOAT"
	GTypeGraph      Token = "GType.GRAPH"
	GTypeInt        Token = "GType.INT"
	GTypeList       Token = "GType.LIST"
	GTypeLong       Token = "GType.LONG"
	GTypeMap        Token = "GType.MAP"
	GTypeNull       Token = "GType.NULL"
	GTypeNumber     Token = "GType.NUMBER"
	GTypePath       Token = "GType.PATH"
	GTypeProperty   Token = "GType.PROPERTY"
	GTypeSet        Token = "GType.SET"
	GTypeShort      Token = "GType.SHORT"
	GTypeString     Token = "GType.STRING"
	GTypeTree       Token = "GType.TREE"
	GTypeUUID       Token = "GType.UUID"
	GTypeVertex     Token = "GType.VERTEX"
	GTypeVproperty  Token = "GType.VPROPERTY"
)
