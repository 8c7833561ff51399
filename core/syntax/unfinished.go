package syntax

import "strings"

// Unfinished reports whether a text stops in the middle of a statement, so that a prompt should ask for another line.
func Unfinished(src string) bool {
	_, err := Parse(src)
	switch {
	case err == nil:
		return false
	case strings.Contains(err.Msg, "string is never closed"): // only these may hold a line break
		return hasAnyPrefix(src[err.Span.Start:], `"""`, "'''")
	}
	return strings.HasSuffix(err.Msg, "never closed") || strings.HasSuffix(err.Msg, "but the script ends")
}
