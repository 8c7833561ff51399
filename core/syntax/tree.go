// Package syntax reads a pasted script into a tree. It knows the shapes of Groovy, Java, Python,
// JavaScript, C# and Go that surround Gremlin, and the clutter of console transcripts, but nothing
// of steps or graphs.
//
// The text is never rewritten, so every span is a byte range of what the user pasted. Call chains
// and runs of binary operators are flat lists, so only nesting recurses, and nesting is capped.
package syntax

import "gremlin-playground/core/diag"

// Limits on a script.
const (
	MaxBytes   = 5 << 20
	MaxNesting = 200
)

// Language is a guess at where a script was copied from. It settles the few spellings whose
// meaning differs, such as 7 / 2.
type Language uint8

// Groovy, the console's language, is also the guess for plain Gremlin.
const (
	Groovy Language = iota
	Java
	Python
	JavaScript
	CSharp
	Go
)

// Script is a parsed text.
type Script struct {
	Statements []Node
	Notes      []diag.Note // what was skipped
	Language   Language
}

// Node is a statement or an expression.
type Node interface {
	Span() diag.Span
	unplace()
}

type at struct{ span diag.Span }

// Span is the text that the node was read from.
func (a at) Span() diag.Span { return a.span }

// Name is an identifier, which includes true, null and their like.
type Name struct {
	at
	Text string
}

// Number is a numeric literal as written, with its sign and suffix.
type Number struct {
	at
	Text string
}

// String is a string literal.
type String struct {
	at
	Parts []Part
	// Template says that the quotes always interpolate. Double quotes do in Groovy but not in
	// the Gremlin grammar, so there it depends on whether the variables exist.
	Template bool
	// onlyPart is where Parts lies in the usual string, which has one.
	onlyPart [1]Part
}

// Part is a run of a string's text, one escape, or one interpolation.
type Part struct {
	Span diag.Span
	Text string // for an interpolation, as written
	Expr Node   // nil unless this is an interpolation
}

// List is [a, b], a tuple or an array; with Set it is {a, b}.
type List struct {
	at
	Items []Node
	Set   bool
}

// Map is [k: v], {k: v} or a run of named arguments.
type Map struct {
	at
	Entries []Entry
	Braces  bool
}

// Entry is one pair of a Map. A key that is a Name was written bare.
type Entry struct{ Key, Value Node }

// Group is an expression in parentheses.
type Group struct {
	at
	X Node
}

// Chain is a root followed by calls, fields and indexes. Root is nil when the chain opens with a
// call, as out().count() does.
type Chain struct {
	at
	Root  Node
	Links []Link
}

// LinkKind tells the links of a chain apart.
type LinkKind uint8

// The kinds of link.
const (
	Call      LinkKind = iota // .name(args), with any trailing closure as the last argument
	Field                     // .name
	Index                     // [i]
	Slice                     // [from:to], where either argument may be nil
	Invoke                    // (args)
	Reference                 // ::name and .&name
)

// Link is one element of a chain.
type Link struct {
	Kind     LinkKind
	Safe     bool // ?.
	Spread   bool // *.
	Name     string
	NameSpan diag.Span
	Span     diag.Span // from the name to the closing bracket
	Args     []Node
	// TypeArgument is the first T of name<T>(...).
	TypeArgument string
}

// New is a constructor call. Init is the List or Map of a C# or Java initializer, or nil.
type New struct {
	at
	Type string // without package or type arguments
	Args []Node
	Init Node
}

// Unary is -x, +x, !x, or *x, which spreads a list over arguments.
type Unary struct {
	at
	Op string
	X  Node
}

// Binary is a run of operators that apply from left to right.
type Binary struct {
	at
	First Node
	Rest  []Operation
}

// Operation is one operator of a Binary and its right operand. That of "as" and "instanceof" is
// the Name of a type.
type Operation struct {
	Op string
	X  Node
}

// Conditional is c ? a : b. Then is nil for c ?: b.
type Conditional struct {
	at
	Cond, Then, Else Node
}

// Closure is a closure, a lambda, or the body of a Function.
type Closure struct {
	at
	Params   []string
	Implicit bool // no parameters were declared, so the argument is "it"
	Body     []Node
	Text     string // set by Unplace
}

// Comprehension is Python's [Item for Names in Over if Cond].
type Comprehension struct {
	at
	Item, Over, Cond Node
	Names            []string
}

// Assign stores a value. Op is "" or the operator of a compound assignment such as +=.
type Assign struct {
	at
	Targets []Node
	Op      string
	Value   Node // nil for a bare declaration
	Declare bool
	// Fields names what each target takes, in const {a, b: c} = x.
	Fields  []string
	Postfix bool // i++, whose value is the old one
}

// Statement is an expression or assignment that stands alone.
type Statement struct {
	at
	X        Node
	Quiet    bool // followed by ;[] so that the console does not iterate it
	Prompted bool // typed at a console prompt
	Failed   bool // the transcript shows that the console refused it
}

// Block is a run of statements: braces, a namespace, or try with its finally.
type Block struct {
	at
	Body []Node
}

// Class is a class with its fields and methods.
type Class struct {
	at
	Name string
	Body []Node
}

// Try is a block with a handler.
type Try struct {
	at
	Body, Catch, Finally []Node
}

// If is a run of if and else-if arms; a final else has no Cond.
type If struct {
	at
	Arms []Arm
}

// Arm is one branch of an If.
type Arm struct {
	Cond Node
	Body []Node
}

// Loop is a while loop or a three-part for loop. Any of the three parts may be nil.
type Loop struct {
	at
	Init, Cond, Post Node
	Body             []Node
}

// ForEach is a loop over a collection. With Indexed, as in Go, the first name takes the position.
type ForEach struct {
	at
	Names   []string
	Over    Node
	Body    []Node
	Indexed bool
}

// Function is a named function or method.
type Function struct {
	at
	Name string
	Code *Closure
}

// Definition is "step name(params) = body" or, with Source, "source name(params) = body".
type Definition struct {
	at
	Source bool
	Name   *Name
	Params []string
	Body   Node
}

// Keyword is a return, break, continue, throw or assert statement. X may be nil.
type Keyword struct {
	at
	Word string
	X    Node
}

// Request is the query or JSON body that a shell command such as curl sends.
type Request struct {
	at
	Body *String
}
