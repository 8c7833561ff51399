package syntax

import "gremlin-playground/core/diag"

func (a *at) unplace() { a.span = diag.Span{} }

// Unplace clears every span in a tree that is to outlive its text, so that nothing points into a later script by mistake.
// Each closure first takes its own text from source.
func Unplace(root Node, source func(diag.Span) string) {
	Walk(root, func(n Node) bool {
		if n.Span().IsZero() {
			return false
		}
		switch n := n.(type) {
		case *Closure:
			n.Text = source(n.Span())
		case *Chain:
			for i := range n.Links {
				n.Links[i].Span, n.Links[i].NameSpan = diag.Span{}, diag.Span{}
			}
		case *String:
			for i := range n.Parts {
				n.Parts[i].Span = diag.Span{}
			}
		}
		n.unplace()
		return true
	})
}
