package session

import (
	"gremlin-playground/core/format"
	"gremlin-playground/core/script"
)

const mostSecrets = 20

type secretsArgs struct{ Files []format.File }

type secret struct {
	File, Message string
	Line          int
}

type secrets struct{ Found []secret }

// secrets lists what looks like a credential in texts that are about to be shared.
func (*session) secrets(args secretsArgs) (secrets, error) {
	var found []secret
	for _, file := range args.Files {
		text := string(file.Data)
		where := positionsIn(text)
		for _, note := range script.Secrets(text) {
			found = append(found, secret{file.Name, note.Msg, where.message(note.Msg, note.Span).Line})
		}
	}
	return secrets{found[:min(len(found), mostSecrets)]}, nil
}
