package load

import (
	"gremlin-playground/core/format/internal/cell"
	"gremlin-playground/core/value"
)

// Number reads a number in a format that gives each value its own type: whole, or else a Double.
func Number(text string) (value.Value, bool) {
	if n, whole := cell.Parse(text, value.KindLong, cell.Strict); whole && !isFraction(text) {
		return value.Whole(n.Int64()), true
	}
	return cell.Parse(text, value.KindDouble, cell.Strict)
}

func isFraction(text string) bool {
	for i := range len(text) {
		if text[i] == '.' || text[i]|0x20 == 'e' {
			return true
		}
	}
	return false
}

// CheckCount refuses a number of vertices that a file only declares, if it is out of all proportion to the file.
func CheckCount(count int, text string, at int) error {
	const mostUnlisted = 100_000
	if count > len(text)+mostUnlisted {
		return Errorf(at, "the file declares %d vertices, which is more than the limit of %d beyond one for each of its bytes", count, mostUnlisted)
	}
	return nil
}

// TakeCaption applies the rule for a text property called "label" in a drawing tool's format:
// on a vertex it is a caption, and on an edge it is also the label.
func (e *Element) TakeCaption(isEdge bool, notes *Notes) {
	for i := range e.Properties {
		switch p := &e.Properties[i]; {
		case p.Key != "label" || p.Value.Str() == "" || e.Label != "":
		case isEdge:
			e.Label = p.Value.Str()
			notes.EdgeLabels(p.Key)
		default:
			notes.Caption(p.Key)
		}
	}
}
