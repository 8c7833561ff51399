package script

import (
	"strings"

	"gremlin-playground/core/plan"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// print shows the last argument that is not a fixed caption.
func (in *interpreter) print(call invocation) (value.Value, error) {
	link, args := call.link, call.args
	if filled, ok, err := in.fillPattern(call); err != nil {
		return value.None, err
	} else if ok {
		args, link = []value.Value{filled}, &syntax.Link{Span: link.Span}
	}
	subject := value.None
	texts := make([]string, len(args))
	for i, arg := range args {
		if t, ok := value.As[*traversal](arg); ok && t.started {
			results, err := in.results(arg)
			if err != nil {
				return value.None, err
			}
			if arg, err = in.settle(bulked(results)); err != nil {
				return value.None, err
			}
		}
		if view, ok := value.As[plan.TraverserView](arg); ok {
			arg = view.Get()
		}
		if o, ok := value.As[outside](arg); ok && o.unknowable {
			in.note(link.Span, "What was printed of "+o.name+" is only its name: its value is not available here.")
		}
		texts[i] = arg.ConsoleUpTo(longestPrinted)
		if len(texts[i]) < longestPrinted && arg.Depth() > 0 && in.language == syntax.Groovy {
			texts[i] = groovyText(arg)
		}
		if i >= len(link.Args) || !isFixedText(link.Args[i]) || in.shown.IsNone() && subject.IsNone() {
			subject = printable(arg)
		}
	}
	in.write(strings.Join(texts, " "), in.endsLine(call))
	if in.loops > 0 && in.lambdas == 0 && in.gathered != nil && !subject.IsNone() {
		return value.None, in.add(in.gathered, subject)
	}
	in.echo(subject, link.Span)
	return value.None, nil
}

// fillPattern formats the arguments of printf() and its kin. The line's end is left off, like println's.
func (in *interpreter) fillPattern(call invocation) (filled value.Value, ok bool, err error) {
	switch {
	case len(call.args) == 0 || !call.args[0].IsString():
		return filled, false, nil
	case len(call.args) == 2 && oneOf(strings.TrimSpace(call.args[0].Str()), "%v %s"): // the value alone keeps its type
		return call.args[1], true, nil
	case oneOf(call.name, "printf format"):
		filled, err = in.format(call.args[0].Str(), call.args[1:])
	case len(call.args) > 1 && (strings.Contains(call.args[0].Str(), "{0}") || strings.Contains(call.args[0].Str(), "{}")) && call.name != "print":
		filled, err = in.formatBraces(call.args[0].Str(), call.args[1:])
	case len(call.args) > 1 && oneOf(call.name, "log info") && containsAny(call.args[0].Str(), "%s %d"):
		filled, err = in.format(call.args[0].Str(), call.args[1:])
	default:
		return filled, false, nil
	}
	return value.String(strings.TrimSuffix(filled.Str(), "\n")), true, err
}

// endsLine is false for a print that the next one continues.
func (in *interpreter) endsLine(call invocation) bool {
	if oneOf(call.name, "printf format") && len(call.args) > 0 {
		return strings.HasSuffix(call.args[0].Str(), "\n") || strings.HasSuffix(call.args[0].Str(), "%n")
	}
	// Outside a loop, print() is more often Python's than Groovy's, since a block seldom says which it is.
	return call.name != "print" || in.loops == 0 || in.isPython()
}

func (in *interpreter) write(text string, endsLine bool) {
	last := len(in.printed) - 1
	switch {
	case in.midLine && len(in.printed[last]) < longestPrinted:
		in.printed[last] += text
	case len(in.printed) < maxPrinted:
		in.printed = append(in.printed, text)
	default:
		endsLine = true
	}
	in.midLine = !endsLine
}

func isFixedText(n syntax.Node) bool {
	s, ok := n.(*syntax.String)
	for i := 0; ok && i < len(s.Parts); i++ {
		ok = s.Parts[i].Expr == nil
	}
	return ok
}
