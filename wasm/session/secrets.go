package session

import (
	"gremlin-playground/core/format"
	"gremlin-playground/core/script"
)

const mostSecrets = 20

type secret struct {
	File, Message string
	Line          int
}

type secrets struct{ Found []secret }

// findSecrets lists what looks like a credential in texts that are about to be shared.
func findSecrets(files []format.File) secrets {
	var found []secret
	for _, file := range files {
		text := string(file.Data)
		where := positionsIn(text)
		for _, note := range script.Secrets(text) {
			found = append(found, secret{file.Name, note.Msg, where.message(note.Msg, note.Span).Line})
		}
	}
	return secrets{found[:min(len(found), mostSecrets)]}
}
