// Code generated from the step declarations by go generate. DO NOT EDIT.

package gremlin

// E is E(ids: value...). Moves to the edges with these ids, or to every edge.
func (t Traversal) E(args ...any) Traversal { return t.Step("E", args...) }

// V is V(ids: value...). Moves to the vertices with these ids, or to every vertex.
func (t Traversal) V(args ...any) Traversal { return t.Step("V", args...) }

// AddE is addE(label: string/traversal). Adds an edge and moves to it. An end that from() or to() does not give is the current vertex.
func (t Traversal) AddE(args ...any) Traversal { return t.Step("addE", args...) }

// AddInE is addInE(label: string, other: string, properties: any...). The paper's spelling of addE(label).from(other).
func (t Traversal) AddInE(args ...any) Traversal { return t.Step("addInE", args...) }

// AddOutE is addOutE(label: string, other: string, properties: any...). The paper's spelling of addE(label).to(other).
func (t Traversal) AddOutE(args ...any) Traversal { return t.Step("addOutE", args...) }

// AddV is addV(label: string/traversal?). Adds a vertex and moves to it. A key that the property() calls after it set twice keeps both values.
func (t Traversal) AddV(args ...any) Traversal { return t.Step("addV", args...) }

// Aggregate is aggregate(name: string). Gathers the objects in a side effect, and passes the traversers on once all have come. In local() it does not wait.
func (t Traversal) Aggregate(args ...any) Traversal { return t.Step("aggregate", args...) }

// All is all(test: predicate). Keeps a list if every item passes.
func (t Traversal) All(args ...any) Traversal { return t.Step("all", args...) }

// And is and(tests: traversal...). Keeps a traverser for which every traversal has a result. With none, it joins the steps on its two sides.
func (t Traversal) And(args ...any) Traversal { return t.Step("and", args...) }

// Any is any(test: predicate). Keeps a list if some item passes.
func (t Traversal) Any(args ...any) Traversal { return t.Step("any", args...) }

// As is as(label: string, more: string...). Labels the step before it, so that select(), where() and others can come back to it.
func (t Traversal) As(args ...any) Traversal { return t.Step("as", args...) }

// AsBool is asBool(). Reads "true", "false" or a number as a Boolean. Zero and NaN are false.
func (t Traversal) AsBool(args ...any) Traversal { return t.Step("asBool", args...) }

// AsDate is asDate(). Reads an ISO 8601 string, or milliseconds since 1970, as a date.
func (t Traversal) AsDate(args ...any) Traversal { return t.Step("asDate", args...) }

// AsNumber is asNumber(type: GType?). Reads a string or a date as a number, and converts it to a type if one is given. Overflow is an error.
func (t Traversal) AsNumber(args ...any) Traversal { return t.Step("asNumber", args...) }

// AsString is asString(scope: Scope?). Turns a value into a string, or with Scope.local each item of a list. Null is an error.
func (t Traversal) AsString(args ...any) Traversal { return t.Step("asString", args...) }

// Barrier is barrier(size: int?) or barrier(consumer: Barrier). Holds traversers, all of them or this many, and merges the equal ones. With normSack it scales their sacks to add up to 1.
func (t Traversal) Barrier(args ...any) Traversal { return t.Step("barrier", args...) }

// Both is both(labels: string...). Moves along outgoing and incoming edges.
func (t Traversal) Both(args ...any) Traversal { return t.Step("both", args...) }

// BothE is bothE(labels: string...). Moves onto outgoing and incoming edges.
func (t Traversal) BothE(args ...any) Traversal { return t.Step("bothE", args...) }

// BothV is bothV(). Moves from an edge to both its vertices.
func (t Traversal) BothV(args ...any) Traversal { return t.Step("bothV", args...) }

// Branch is branch(choice: traversal/lambda). Sends the traverser down every option() that matches its choice, and down Pick.any.
func (t Traversal) Branch(args ...any) Traversal { return t.Step("branch", args...) }

// By is by(order: Order?) or by(what: string/T/Column/traversal/lambda, order: Order/lambda?). Says what to take from each object: a key, a token or a traversal's first result. An object that has none is filtered.
func (t Traversal) By(args ...any) Traversal { return t.Step("by", args...) }

// Call is call(service: string?, params: map?, more: traversal?). Runs a service. Its parameters come from a map, then from a traversal that gives a map, then from with(). g.call() lists the services.
func (t Traversal) Call(args ...any) Traversal { return t.Step("call", args...) }

// Cap is cap(name: string, more: string...). Waits for every traverser, then gives a side effect, or a map of several.
func (t Traversal) Cap(args ...any) Traversal { return t.Step("cap", args...) }

// Choose is choose(test: traversal/predicate/lambda, then: traversal, else: traversal?) or choose(choice: traversal/T/lambda). Sends the traverser down the first branch if it passes the test, else down the second or straight on. Sends the traverser down the first option() that matches its choice, else down Pick.none or straight on.
func (t Traversal) Choose(args ...any) Traversal { return t.Step("choose", args...) }

// Coalesce is coalesce(branches: traversal...). Moves to the results of the first branch that has any.
func (t Traversal) Coalesce(args ...any) Traversal { return t.Step("coalesce", args...) }

// Coin is coin(probability: number). Keeps each traverser with this probability.
func (t Traversal) Coin(args ...any) Traversal { return t.Step("coin", args...) }

// Combine is combine(other: any). Appends another list to a list, and keeps duplicates.
func (t Traversal) Combine(args ...any) Traversal { return t.Step("combine", args...) }

// Concat is concat(texts: string...) or concat(texts: traversal...). Appends strings, or the first result of each traversal. Nulls add nothing.
func (t Traversal) Concat(args ...any) Traversal { return t.Step("concat", args...) }

// Conjoin is conjoin(separator: string). Joins the items of a list into a string, leaving out nulls.
func (t Traversal) Conjoin(args ...any) Traversal { return t.Step("conjoin", args...) }

// ConnectedComponent is connectedComponent(). Gives every vertex the least id in its component as a string property, for the rest of the traversal. Options: ConnectedComponent.edges, ConnectedComponent.propertyName.
func (t Traversal) ConnectedComponent(args ...any) Traversal {
	return t.Step("connectedComponent", args...)
}

// Constant is constant(object: value). Moves to this object, wherever the traverser was.
func (t Traversal) Constant(args ...any) Traversal { return t.Step("constant", args...) }

// Count is count(scope: Scope.global?) or count(scope: Scope.local). Counts the traversers. Counts the items of a collection, map or path. Any other object counts as 1.
func (t Traversal) Count(args ...any) Traversal { return t.Step("count", args...) }

// CyclicPath is cyclicPath(). Keeps a traverser whose path has an object twice.
func (t Traversal) CyclicPath(args ...any) Traversal { return t.Step("cyclicPath", args...) }

// DateAdd is dateAdd(unit: DT, amount: int). Adds seconds, minutes, hours or days to a date.
func (t Traversal) DateAdd(args ...any) Traversal { return t.Step("dateAdd", args...) }

// DateDiff is dateDiff(other: date/traversal). Gives the milliseconds by which a date is later than another. Null counts as the start of 1970.
func (t Traversal) DateDiff(args ...any) Traversal { return t.Step("dateDiff", args...) }

// Dedup is dedup(scope: Scope.global?, labels: string...) or dedup(scope: Scope.local, labels: string...). Keeps the first traverser at each object, or with each combination of these labeled objects. Moves to the set of a collection's distinct items.
func (t Traversal) Dedup(args ...any) Traversal { return t.Step("dedup", args...) }

// Difference is difference(other: any). Gives the set of a list's items that another list lacks.
func (t Traversal) Difference(args ...any) Traversal { return t.Step("difference", args...) }

// Discard is discard(). Removes every traverser.
func (t Traversal) Discard(args ...any) Traversal { return t.Step("discard", args...) }

// Disjunct is disjunct(other: any). Gives the set of the items in exactly one of two lists.
func (t Traversal) Disjunct(args ...any) Traversal { return t.Step("disjunct", args...) }

// Drop is drop(). Removes the element or property from the graph, and the traverser with it.
func (t Traversal) Drop(args ...any) Traversal { return t.Step("drop", args...) }

// Element is element(). Moves from a property to the element that has it.
func (t Traversal) Element(args ...any) Traversal { return t.Step("element", args...) }

// ElementMap is elementMap(keys: string...). Moves to a map of an element's id, label and values, one value for each key.
func (t Traversal) ElementMap(args ...any) Traversal { return t.Step("elementMap", args...) }

// Emit is emit(condition: traversal/lambda?). Lets a copy of the traverser out of repeat(): before each pass if it stands before it, else after.
func (t Traversal) Emit(args ...any) Traversal { return t.Step("emit", args...) }

// Fail is fail(message: string?). Ends the run with an error if a traverser arrives.
func (t Traversal) Fail(args ...any) Traversal { return t.Step("fail", args...) }

// Filter is filter(test: traversal/lambda). Keeps a traverser for which the traversal has a result.
func (t Traversal) Filter(args ...any) Traversal { return t.Step("filter", args...) }

// FlatMap is flatMap(mapping: traversal/lambda). Moves to each of the traversal's results. The steps in between leave no mark on the path.
func (t Traversal) FlatMap(args ...any) Traversal { return t.Step("flatMap", args...) }

// Fold is fold() or fold(seed: value, operator: Operator/lambda). Gathers the objects into one list, or combines them with a seed by an operator.
func (t Traversal) Fold(args ...any) Traversal { return t.Step("fold", args...) }

// Format is format(template: string). Fills in a template. %{name} takes a property, a map entry, a side effect or a labeled step, and %{_} takes the next by(). A traverser that lacks one is filtered.
func (t Traversal) Format(args ...any) Traversal { return t.Step("format", args...) }

// From is from(where: any). Gives the out-vertex of addE(), or the label at which a path starts.
func (t Traversal) From(args ...any) Traversal { return t.Step("from", args...) }

// Group is group() or group(name: string). Gives a map from the first by() to the second, which sees all the traversers of one key. A key, a token or no by() gives a list; a traversal needs fold() for that. Builds the same in a side effect, and passes the traversers on once all have come.
func (t Traversal) Group(args ...any) Traversal { return t.Step("group", args...) }

// GroupCount is groupCount() or groupCount(name: string). Gives a map from each object, or its by(), to the number of traversers there. Builds the same in a side effect, and passes the traversers on once all have come.
func (t Traversal) GroupCount(args ...any) Traversal { return t.Step("groupCount", args...) }

// Has is has(key: string) or has(key: string/T, test: value/predicate) or has(label: string, key: string, test: value/predicate). Keeps an element that has the key, or has it with a value that is equal or passes the predicate.
func (t Traversal) Has(args ...any) Traversal { return t.Step("has", args...) }

// HasID is hasId(test: predicate) or hasId(test: value, more: value...). Keeps an element with one of these ids.
func (t Traversal) HasID(args ...any) Traversal { return t.Step("hasId", args...) }

// HasKey is hasKey(test: predicate) or hasKey(test: string, more: string...). Keeps a property with one of these keys.
func (t Traversal) HasKey(args ...any) Traversal { return t.Step("hasKey", args...) }

// HasLabel is hasLabel(test: predicate) or hasLabel(test: string, more: string...). Keeps an element with one of these labels.
func (t Traversal) HasLabel(args ...any) Traversal { return t.Step("hasLabel", args...) }

// HasNot is hasNot(key: string). Keeps an element that lacks the key.
func (t Traversal) HasNot(args ...any) Traversal { return t.Step("hasNot", args...) }

// HasValue is hasValue(test: value/predicate, more: value/predicate...). Keeps a property with one of these values.
func (t Traversal) HasValue(args ...any) Traversal { return t.Step("hasValue", args...) }

// ID is id(). Moves to an element's id.
func (t Traversal) ID(args ...any) Traversal { return t.Step("id", args...) }

// Identity is identity(). Passes the traverser on unchanged.
func (t Traversal) Identity(args ...any) Traversal { return t.Step("identity", args...) }

// In is in(labels: string...). Moves back along incoming edges.
func (t Traversal) In(args ...any) Traversal { return t.Step("in", args...) }

// InE is inE(labels: string...). Moves onto incoming edges.
func (t Traversal) InE(args ...any) Traversal { return t.Step("inE", args...) }

// InV is inV(). Moves from an edge to the vertex that it points at.
func (t Traversal) InV(args ...any) Traversal { return t.Step("inV", args...) }

// Index is index(). Pairs each item of a collection with its position, in a list or, with WithOptions.map, in a map.
func (t Traversal) Index(args ...any) Traversal { return t.Step("index", args...) }

// Inject is inject(objects: value...). Adds a new traverser for each object, ahead of those that pass through.
func (t Traversal) Inject(args ...any) Traversal { return t.Step("inject", args...) }

// Intersect is intersect(other: any). Gives the set of the items in both of two lists.
func (t Traversal) Intersect(args ...any) Traversal { return t.Step("intersect", args...) }

// Io is io(file: string). With read(), adds a file to the graph; with write(), saves the graph as GraphSON (.json) or GraphML (.xml). The files are named and in memory: it never touches a disk.
func (t Traversal) Io(args ...any) Traversal { return t.Step("io", args...) }

// Is is is(test: value/predicate). Keeps a traverser whose object is equal to the value or passes the predicate.
func (t Traversal) Is(args ...any) Traversal { return t.Step("is", args...) }

// Key is key(). Moves to a property's key.
func (t Traversal) Key(args ...any) Traversal { return t.Step("key", args...) }

// LTrim is lTrim(scope: Scope?). Removes white space from the start of a string.
func (t Traversal) LTrim(args ...any) Traversal { return t.Step("lTrim", args...) }

// Label is label(). Moves to an element's label.
func (t Traversal) Label(args ...any) Traversal { return t.Step("label", args...) }

// Length is length(scope: Scope?). Gives the length of a string, in UTF-16 units.
func (t Traversal) Length(args ...any) Traversal { return t.Step("length", args...) }

// Limit is limit(scope: Scope.global?, high: int) or limit(scope: Scope.local, high: int). Keeps the first few of the traversers. In a loop it counts each pass anew. Keeps the first few of a collection's items or a map's entries.
func (t Traversal) Limit(args ...any) Traversal { return t.Step("limit", args...) }

// Local is local(body: traversal). Runs the traversal for each traverser alone, so that a barrier in it sees only that one's results.
func (t Traversal) Local(args ...any) Traversal { return t.Step("local", args...) }

// Loops is loops(name: string?). Moves to the number of passes made of the innermost loop, or of the loop with this name.
func (t Traversal) Loops(args ...any) Traversal { return t.Step("loops", args...) }

// Map is map(mapping: traversal/lambda). Moves to the traversal's first result, or removes the traverser if there is none.
func (t Traversal) Map(args ...any) Traversal { return t.Step("map", args...) }

// Match is match(patterns: traversal...). Finds every way to bind the labels at the ends of the patterns so that all hold, and moves to a map of them. Patterns may be nested in and(), or(), not() and where().
func (t Traversal) Match(args ...any) Traversal { return t.Step("match", args...) }

// Math is math(expression: string). Computes a Double. _ is the current object, and any other name is a map entry, a side effect or a labeled step; the by()s apply to them in order of first appearance. It has + - * / % ^ and abs, acos, asin, atan, cbrt, ceil, cos, cosh, exp, floor, log, log10, log2, signum, sin, sinh, sqrt, tan and tanh.
func (t Traversal) Math(args ...any) Traversal { return t.Step("math", args...) }

// Max is max(scope: Scope.global?) or max(scope: Scope.local). Gives the greatest of the objects, or no result if there are none. Gives the greatest of a collection's items.
func (t Traversal) Max(args ...any) Traversal { return t.Step("max", args...) }

// Mean is mean(scope: Scope.global?) or mean(scope: Scope.local). Gives the mean of the objects, or no result if there are none. Gives the mean of a collection's items.
func (t Traversal) Mean(args ...any) Traversal { return t.Step("mean", args...) }

// Merge is merge(other: any). Gives the set of the items in either of two lists, or joins two maps, where the argument wins.
func (t Traversal) Merge(args ...any) Traversal { return t.Step("merge", args...) }

// MergeE is mergeE(search: map/traversal?). Moves to the edges that match a map, or adds one if none does. Direction.OUT and IN give the ids of its vertices.
func (t Traversal) MergeE(args ...any) Traversal { return t.Step("mergeE", args...) }

// MergeV is mergeV(search: map/traversal?). Moves to the vertices that match a map, or adds one if none does. option(onMatch) and option(onCreate) give further properties to set; a traversal in onMatch starts from the match.
func (t Traversal) MergeV(args ...any) Traversal { return t.Step("mergeV", args...) }

// Min is min(scope: Scope.global?) or min(scope: Scope.local). Gives the least of the objects, or no result if there are none. Gives the least of a collection's items.
func (t Traversal) Min(args ...any) Traversal { return t.Step("min", args...) }

// None is none(test: predicate). Keeps a list if no item passes.
func (t Traversal) None(args ...any) Traversal { return t.Step("none", args...) }

// Not is not(test: traversal). Keeps a traverser for which the traversal has no result.
func (t Traversal) Not(args ...any) Traversal { return t.Step("not", args...) }

// Option is option(branch: traversal) or option(key: any, branch: traversal/map, cardinality: Cardinality?). Adds a branch to choose() or branch(), or a case to mergeV() or mergeE().
func (t Traversal) Option(args ...any) Traversal { return t.Step("option", args...) }

// Optional is optional(body: traversal). Gives the traversal's results, or the traverser itself if there are none.
func (t Traversal) Optional(args ...any) Traversal { return t.Step("optional", args...) }

// Or is or(tests: traversal...). Keeps a traverser for which any traversal has a result. With none, it joins the steps on its two sides.
func (t Traversal) Or(args ...any) Traversal { return t.Step("or", args...) }

// Order is order(scope: Scope.global?) or order(scope: Scope.local). Sorts the traversers by each by() in turn. One for which a by() has no result is removed. Sorts a collection's items or a map's entries.
func (t Traversal) Order(args ...any) Traversal { return t.Step("order", args...) }

// OtherV is otherV(). Moves from an edge to the vertex that the traverser did not come from.
func (t Traversal) OtherV(args ...any) Traversal { return t.Step("otherV", args...) }

// Out is out(labels: string...). Moves along outgoing edges, with one of these labels if any are given.
func (t Traversal) Out(args ...any) Traversal { return t.Step("out", args...) }

// OutE is outE(labels: string...). Moves onto outgoing edges.
func (t Traversal) OutE(args ...any) Traversal { return t.Step("outE", args...) }

// OutV is outV(). Moves from an edge to the vertex that it leaves.
func (t Traversal) OutV(args ...any) Traversal { return t.Step("outV", args...) }

// PageRank is pageRank(alpha: number?). Gives every vertex its PageRank as a property, for the rest of the traversal. After more than a bare V(), the traversers are the starting ranks. Options: PageRank.edges, PageRank.propertyName, PageRank.times.
func (t Traversal) PageRank(args ...any) Traversal { return t.Step("pageRank", args...) }

// Path is path(). Moves to the traverser's own history. The by() modulators apply to its objects in turn.
func (t Traversal) Path(args ...any) Traversal { return t.Step("path", args...) }

// PeerPressure is peerPressure(). Clusters the vertices by voting, and gives each its cluster as a property, for the rest of the traversal. Options: PeerPressure.edges, PeerPressure.propertyName, PeerPressure.times.
func (t Traversal) PeerPressure(args ...any) Traversal { return t.Step("peerPressure", args...) }

// Product is product(other: any). Gives the list of all pairs of an item from a list and an item from another.
func (t Traversal) Product(args ...any) Traversal { return t.Step("product", args...) }

// Profile is profile() or profile(name: string). Gives the traversers, bulk and time of each step in the place of the results. Keeps the same measurements in a side effect.
func (t Traversal) Profile(args ...any) Traversal { return t.Step("profile", args...) }

// Project is project(key: string, more: string...). Moves to a map of these keys, each with the result of its by(). A key whose by() has none is left out.
func (t Traversal) Project(args ...any) Traversal { return t.Step("project", args...) }

// Properties is properties(keys: string...). Moves to an element's properties, with one of these keys if any are given.
func (t Traversal) Properties(args ...any) Traversal { return t.Step("properties", args...) }

// Property is property(cardinality: Cardinality?, properties: map) or property(cardinality: Cardinality?, key: string/T/traversal, content: any, meta: any...). Sets a property, or those of a map. Further pairs of arguments are properties of the property.
func (t Traversal) Property(args ...any) Traversal { return t.Step("property", args...) }

// PropertyMap is propertyMap(keys: string...). Moves to a map of an element's properties.
func (t Traversal) PropertyMap(args ...any) Traversal { return t.Step("propertyMap", args...) }

// RTrim is rTrim(scope: Scope?). Removes white space from the end of a string.
func (t Traversal) RTrim(args ...any) Traversal { return t.Step("rTrim", args...) }

// Range is range(scope: Scope.global?, low: int, high: int) or range(scope: Scope.local, low: int, high: int). Keeps those from low up to high (-1 for the end) of the traversers. In a loop it counts each pass anew. Keeps those from low up to high (-1 for the end) of a collection's items or a map's entries.
func (t Traversal) Range(args ...any) Traversal { return t.Step("range", args...) }

// Read is read(). Makes io() load its file into the graph.
func (t Traversal) Read(args ...any) Traversal { return t.Step("read", args...) }

// Repeat is repeat(name: string?, body: traversal). Sends the traverser through the body again and again, until times() or until() lets it out.
func (t Traversal) Repeat(args ...any) Traversal { return t.Step("repeat", args...) }

// Replace is replace(scope: Scope?, old: string, new: string). Replaces every occurrence of one string with another.
func (t Traversal) Replace(args ...any) Traversal { return t.Step("replace", args...) }

// Reverse is reverse(). Reverses a string, a collection or a path, and leaves anything else as it is.
func (t Traversal) Reverse(args ...any) Traversal { return t.Step("reverse", args...) }

// Sack is sack() or sack(operator: Operator/lambda) or sack(content: value). Moves to the value in the traverser's sack. Combines the sack with the object, or its by(). Given a value, as in the paper, it puts that in the sack.
func (t Traversal) Sack(args ...any) Traversal { return t.Step("sack", args...) }

// Sample is sample(scope: Scope.global?, size: int) or sample(scope: Scope.local, size: int). Keeps this many traversers, drawn at random, with by() as their weight. Keeps this many of a collection's items or a map's entries, drawn at random.
func (t Traversal) Sample(args ...any) Traversal { return t.Step("sample", args...) }

// Select is select(pop: Pop?, key: string, more: string...) or select(column: Column) or select(pop: Pop?, key: traversal). Moves to what a name stands for, or to a map of several: an entry of the current map, a side effect or a labeled step, in that order. A traverser that lacks one is removed. Moves to the keys or the values of a map, an entry or a path. Selects the name, or the key of the current map, that the traversal gives.
func (t Traversal) Select(args ...any) Traversal { return t.Step("select", args...) }

// ShortestPath is shortestPath(). Emits every shortest path from a vertex to each target. Options: ShortestPath.target, ShortestPath.edges, ShortestPath.distance, ShortestPath.maxDistance, ShortestPath.includeEdges.
func (t Traversal) ShortestPath(args ...any) Traversal { return t.Step("shortestPath", args...) }

// SideEffect is sideEffect(effect: traversal/lambda). Runs the traversal to its end, and passes the traverser on whatever it gives.
func (t Traversal) SideEffect(args ...any) Traversal { return t.Step("sideEffect", args...) }

// SimplePath is simplePath(). Keeps a traverser whose path has no object twice.
func (t Traversal) SimplePath(args ...any) Traversal { return t.Step("simplePath", args...) }

// Skip is skip(scope: Scope.global?, low: int) or skip(scope: Scope.local, low: int). Keeps all but the first few of the traversers. In a loop it counts each pass anew. Keeps all but the first few of a collection's items or a map's entries.
func (t Traversal) Skip(args ...any) Traversal { return t.Step("skip", args...) }

// Split is split(scope: Scope?, separator: string). Splits a string into a list: at a separator, at white space for null, or into characters for "".
func (t Traversal) Split(args ...any) Traversal { return t.Step("split", args...) }

// Subgraph is subgraph(name: string). Copies each edge, with its vertices, into a new graph in a side effect.
func (t Traversal) Subgraph(args ...any) Traversal { return t.Step("subgraph", args...) }

// Substring is substring(scope: Scope?, start: int, end: int?). Takes a string from start up to end. A negative position counts from the end.
func (t Traversal) Substring(args ...any) Traversal { return t.Step("substring", args...) }

// Sum is sum(scope: Scope.global?) or sum(scope: Scope.local). Gives the sum of the objects, or no result if there are none. Gives the sum of a collection's items.
func (t Traversal) Sum(args ...any) Traversal { return t.Step("sum", args...) }

// Tail is tail(scope: Scope.global?, size: int?) or tail(scope: Scope.local, size: int?). Keeps the last one or few of the traversers. In a loop it counts each pass anew. Keeps the last one or few of a collection's items or a map's entries.
func (t Traversal) Tail(args ...any) Traversal { return t.Step("tail", args...) }

// TimeLimit is timeLimit(milliseconds: int). Keeps traversers until this long after the first one came.
func (t Traversal) TimeLimit(args ...any) Traversal { return t.Step("timeLimit", args...) }

// Times is times(count: int). Ends repeat() after this many passes.
func (t Traversal) Times(args ...any) Traversal { return t.Step("times", args...) }

// To is to(direction: Direction, labels: string...) or to(where: any). Moves along the edges of a direction. Gives the in-vertex of addE(), or the label at which a path ends.
func (t Traversal) To(args ...any) Traversal { return t.Step("to", args...) }

// ToE is toE(direction: Direction, labels: string...). Moves onto the edges of a direction.
func (t Traversal) ToE(args ...any) Traversal { return t.Step("toE", args...) }

// ToLower is toLower(scope: Scope?). Puts a string in lower case.
func (t Traversal) ToLower(args ...any) Traversal { return t.Step("toLower", args...) }

// ToUpper is toUpper(scope: Scope?). Puts a string in upper case.
func (t Traversal) ToUpper(args ...any) Traversal { return t.Step("toUpper", args...) }

// ToV is toV(direction: Direction). Moves from an edge to the vertex of a direction.
func (t Traversal) ToV(args ...any) Traversal { return t.Step("toV", args...) }

// Tree is tree() or tree(name: string). Gives the traversers' paths, joined into a tree. Builds the same in a side effect, and passes the traversers on once all have come.
func (t Traversal) Tree(args ...any) Traversal { return t.Step("tree", args...) }

// Trim is trim(scope: Scope?). Removes white space from both ends of a string.
func (t Traversal) Trim(args ...any) Traversal { return t.Step("trim", args...) }

// Unfold is unfold(). Moves to each item of a collection or path, or to each entry of a map. Any other object passes.
func (t Traversal) Unfold(args ...any) Traversal { return t.Step("unfold", args...) }

// Union is union(branches: traversal...). Sends the traverser down every branch.
func (t Traversal) Union(args ...any) Traversal { return t.Step("union", args...) }

// Until is until(condition: traversal/lambda). Ends repeat() for a traverser that passes: tested before each pass if it stands before it, else after.
func (t Traversal) Until(args ...any) Traversal { return t.Step("until", args...) }

// Value is value(). Moves to a property's value.
func (t Traversal) Value(args ...any) Traversal { return t.Step("value", args...) }

// ValueMap is valueMap(tokens: bool?, keys: string...). Moves to a map of an element's values. A vertex's are in lists, since a key may have several.
func (t Traversal) ValueMap(args ...any) Traversal { return t.Step("valueMap", args...) }

// Values is values(keys: string...). Moves to the values of an element's properties, with one of these keys if any are given.
func (t Traversal) Values(args ...any) Traversal { return t.Step("values", args...) }

// Where is where(start: string?, test: predicate) or where(test: traversal). Compares the current object, or a named one, with the objects that the predicate names. Keeps a traverser for which the traversal has a result. An as() at its start or end refers to an earlier label.
func (t Traversal) Where(args ...any) Traversal { return t.Step("where", args...) }

// With is with(key: string, value: any?). Sets an option of the step before it.
func (t Traversal) With(args ...any) Traversal { return t.Step("with", args...) }

// Write is write(). Makes io() save the graph to its file.
func (t Traversal) Write(args ...any) Traversal { return t.Step("write", args...) }
