package predicate

import "strings"

// String returns p as Gremlin text.
func (p *P) String() string {
	switch {
	case p.Op == Not:
		return "P.not(" + p.Parts[0].String() + ")"
	case p.Op >= And:
		text := p.Parts[0].String()
		for _, part := range p.Parts[1:] {
			text += "." + opNames[p.Op] + "(" + part.String() + ")"
		}
		return text
	}
	return opNames[p.Op] + "(" + p.Operand.Literal() + ")"
}

var phrases = [...]string{
	"equal to", "different from", "less than", "at most", "greater than", "at least", "one of", "outside",
	"a text containing", "a text without", "a text starting with", "a text not starting with",
	"a text ending with", "a text not ending with", "a text matching", "a text not matching", "of type",
}

// Phrase says what p asks for, to follow "is" in a sentence: greater than 30.
func (p *P) Phrase() string {
	switch {
	case p.Op == Not:
		return "anything but " + p.Parts[0].Phrase()
	case p.Op >= And:
		parts := make([]string, len(p.Parts))
		for i, part := range p.Parts {
			parts[i] = part.Phrase()
		}
		return strings.Join(parts, " "+opNames[p.Op]+" ")
	}
	return phrases[p.Op] + " " + p.Operand.Mention()
}
