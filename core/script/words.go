package script

import (
	"fmt"
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// word is a step or a source of a domain language (section 3.9 of the paper).
type word struct {
	*syntax.Definition
	home      home
	expanding bool
}

type wordKey struct {
	name   string
	arity  int
	source bool
}

func (w *word) String() string {
	kind := "step"
	if w.Source {
		kind = "source"
	}
	return fmt.Sprintf("%s %s(%s)", kind, w.Name.Text, strings.Join(w.Params, ", "))
}

// variableName is the name under which w reaches later scripts.
func (w *word) variableName() string {
	return fmt.Sprint(w.Name.Text, "/", len(w.Params), "/", w.Source)
}

func (in *interpreter) addWord(w *word) {
	if in.words == nil {
		in.words = map[wordKey]*word{}
	}
	in.words[wordKey{w.Name.Text, len(w.Params), w.Source}] = w
}

func (in *interpreter) defineWord(n *syntax.Definition) error {
	name := n.Name.Text
	if in.host.IsStep(name) || oneOf(name, terminals) {
		return diag.Errorf(n.Name.Span(), "%s() is already part of Gremlin", name).WithHint("give the new word another name")
	}
	w := &word{Definition: n, home: in.home}
	in.keepCode(n)
	in.addWord(w)
	in.globals.declare(w.variableName(), value.Opaque(w))
	return in.checkRecursion(w)
}

// checkRecursion searches the words that w uses, directly or not, for w itself.
func (in *interpreter) checkRecursion(w *word) error {
	seen := map[*word]bool{}
	for queue := []*word{w}; len(queue) > 0; queue = queue[1:] {
		if err := in.host.Charge(0); err != nil {
			return diag.At(w.Span(), err)
		}
		for _, use := range in.wordsUsedBy(queue[0]) {
			if use.word == w {
				return recursionError(w, use.span)
			}
			if !seen[use.word] {
				seen[use.word], queue = true, append(queue, use.word)
			}
		}
	}
	return nil
}

type wordUse struct {
	word *word
	span diag.Span
}

func (in *interpreter) wordsUsedBy(w *word) (uses []wordUse) {
	syntax.Walk(w.Body, func(n syntax.Node) bool {
		chain, ok := n.(*syntax.Chain)
		for i := 0; ok && i < len(chain.Links); i++ {
			link := &chain.Links[i]
			place := &traversal{chain: plan.Anonymous(), started: i > 0}
			startsSource := i == 0 && (isNamed(chain.Root, "g") || w.Source && n == w.Body)
			if used := in.findWord(place, link.Name, len(link.Args), startsSource); used != nil {
				uses = append(uses, wordUse{used, link.Span})
			}
		}
		return true
	})
	return uses
}

func recursionError(w *word, span diag.Span) error {
	return diag.Errorf(span, "the definition of %s is recursive, so it would expand forever", w).
		WithHint("a word cannot use itself, even through others; loop with repeat()")
}

// findWord returns the definition that a call on t refers to, if there is one.
func (in *interpreter) findWord(t *traversal, name string, arity int, startsSource bool) *word {
	if in.words == nil {
		return nil
	}
	step, source := in.words[wordKey{name, arity, false}], in.words[wordKey{name, arity, true}]
	switch {
	case t.started:
		return step
	case t.chain.Rooted() || step == nil || startsSource && source != nil:
		return source
	}
	return step
}

// useWord adds a call of w to t. The expansion is worked out now, while the variables that it
// reads are as the user sees them, and a decoration strategy puts it in place.
func (in *interpreter) useWord(t *traversal, w *word, link *syntax.Link) (value.Value, error) {
	values, err := in.arguments(link)
	if err != nil {
		return value.Null, err
	}
	if len(values) != len(w.Params) {
		return value.Null, diag.Failf("%s takes %s, but was given %d", w, plural(len(w.Params), "argument"), len(values))
	}
	body, err := in.expandWord(w, values, link.Span)
	if err != nil || body == nil {
		return unknownValue(), err
	}
	call := callAt(link, link.Name)
	for i, v := range values {
		if v, err = in.export(anonymous(), link.Name, v, link.Args[i].Span()); err != nil {
			return v, err
		}
		call.Args = append(call.Args, plan.Arg{Value: v, Span: link.Args[i].Span()})
	}
	call.Definition = definitionOf(unrooted(body.chain))
	next := t.then(call)
	return value.Opaque(next), next.absorb(body)
}

func definitionOf(steps *plan.Chain) *plan.Definition {
	return &plan.Definition{Expand: func([]plan.Arg) (*plan.Chain, error) { return steps, nil }}
}

// expandWord evaluates w's body. It returns nil if Check cannot know it.
func (in *interpreter) expandWord(w *word, args []value.Value, span diag.Span) (*traversal, error) {
	if w.expanding {
		return nil, recursionError(w, span)
	}
	if err := in.host.Charge(0); err != nil {
		return nil, err
	}
	outerHome, outerBody := in.home, in.sourceBody
	defer func() { in.home, in.sourceBody, w.expanding = outerHome, outerBody, false }()
	in.enterHome(w.home)
	w.expanding = true
	in.scope.lookup(w.variableName()) // this notes the use of an earlier script's word
	if w.Source {
		in.sourceBody = w.Body
	}
	for i, param := range w.Params {
		in.scope.declare(param, args[i])
	}
	v, err := in.eval(w.Body)
	if err != nil || in.anyUnknown(v) {
		return nil, err
	}
	body, ok := value.As[*traversal](v)
	if !ok || !body.started || body.finished {
		return nil, diag.Errorf(w.Body.Span(), "%s must stand for steps, but its body is %s", w, describe(v))
	}
	if body.chain.Rooted() && unrooted(body.chain).Len() < body.chain.Len() {
		return nil, diag.Errorf(w.Body.Span(), "%s cannot hold a source option", w).WithHint("put it on g, before the word")
	}
	return body, nil
}

// wordArities lists the definitions of a name, for a call that fits none of them.
func (in *interpreter) wordArities(name string) string {
	var forms []string
	for key, w := range in.words {
		if key.name == name {
			forms = append(forms, w.String())
		}
	}
	slices.Sort(forms)
	return strings.Join(forms, " and ")
}

// ownNames lists what can be called on t that the host does not know of.
func (in *interpreter) ownNames(t *traversal) []string {
	names := strings.Fields(terminals)
	if !t.started {
		names = append(predicate.Names(), in.scope.visibleNames()...)
	}
	for key := range in.words {
		names = append(names, key.name)
	}
	slices.Sort(names)
	return names
}
