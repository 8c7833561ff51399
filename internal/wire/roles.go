package wire

import (
	"gremlin-playground/core/diag"
	"gremlin-playground/core/format"
	"gremlin-playground/core/format/jsontext"
)

// StateRoles gives each file the roles at its place in a request's list.
func StateRoles(files []format.File, roles []string) error {
	if len(roles) > len(files) {
		return diag.Failf(`"roles" has more entries than "graph" has files`).WithHint(`give one for each file, and "" for a file that needs none`)
	}
	for i, stated := range roles {
		files[i].Roles = stated
	}
	return nil
}

// WithWarnings adds to a reply the signs that its graph's files may have been misread.
func WithWarnings(reply []byte, warnings []string) []byte {
	if len(warnings) == 0 {
		return reply
	}
	var w jsontext.Writer
	w.BeginObject().Key("warnings").BeginArray()
	for _, warning := range warnings {
		w.String(warning)
	}
	return append(append(reply[:len(reply)-1], ','), w.EndArray().EndObject().Bytes()[1:]...)
}
