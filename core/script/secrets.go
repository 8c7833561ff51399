package script

import (
	"regexp"

	"gremlin-playground/core/diag"
)

// Secrets finds what pasted driver code should not carry into a shared link: server addresses,
// passwords and access keys. It reads comments too, and works on text that does not parse.
func Secrets(text string) []diag.Note {
	var notes []diag.Note
	for _, kind := range []struct{ what, pattern string }{
		{"an access key", `\b(AKIA|ASIA)[0-9A-Z]{16}\b|[A-Za-z0-9+/]{86}==|-----BEGIN [A-Z ]*PRIVATE KEY|\b(Bearer|Basic) [\w.+/=-]{16,}`},
		{"a password or key", `(?i)(password|passwd|secret\w*|(auth|access|primary|master|api|account)_?key|token)["']?\s*(:?=|:|\()\s*["'][^"'\n]+["']|` +
			`(?i)(credentials|PlainTextSaslAuthenticator)\([^)\n]*["'][^)\n]*\)|\w://[^\s/:@"']+:[^\s/@"']+@`},
		{"a server address", `(?i)\bwss?://[^\s"']+|\bhttps?://[^\s"']+:8182[^\s"']*|[\w.-]+\.(neptune\.amazonaws|cosmos(db)?\.azure|documents\.azure)\.com|` +
			`addContactPoints?\([^)\n]+\)`},
	} {
		local := regexp.MustCompile(`(?i)[/"'](localhost|127\.0\.0\.1)\b`)
		for _, match := range regexp.MustCompile(kind.pattern).FindAllStringIndex(text, maxNotes) {
			span := diag.Span{Start: match[0], End: match[1]}
			if kind.what != "a server address" || !local.MatchString(text[span.Start:span.End]) {
				notes = append(notes, diag.Note{Span: span, Msg: "This looks like " + kind.what + "."})
			}
		}
	}
	return notes
}
