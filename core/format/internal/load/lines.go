package load

import (
	"strconv"
	"strings"
)

// Lines scans the formats that have words between blanks, and comments that start with %.
type Lines struct {
	Text string
	// Pos is the offset of the next line, and At that of the current one.
	Pos, At int
	// Words are those of the current line. A quoted one keeps its quotes.
	Words []string
}

// Next moves to the next line that has words.
func (s *Lines) Next() bool {
	for s.Words = s.Words[:0]; len(s.Words) == 0 && s.Pos < len(s.Text); {
		line, _, _ := strings.Cut(s.Text[s.Pos:], "\n")
		s.At, s.Pos = s.Pos, s.Pos+len(line)+1
		for line = strings.TrimLeft(line, " \t\x1a"); line != "" && line[0] != '%'; line = strings.TrimLeft(line, " \t") {
			end := 0
			if line[0] == '"' {
				end = strings.IndexByte(line[1:], '"') + 1
			}
			for end < len(line) && line[end] != ' ' && line[end] != '\t' {
				end++
			}
			s.Words, line = append(s.Words, line[:end]), line[end:]
		}
	}
	return len(s.Words) > 0
}

// Word returns a word of the current line without its quotes, or "".
func (s *Lines) Word(i int) string {
	if i >= len(s.Words) {
		return ""
	}
	return strings.TrimSuffix(strings.TrimPrefix(s.Words[i], `"`), `"`)
}

// Count returns a word that is a whole number from 0 up, or else -1.
func (s *Lines) Count(i int) int {
	if n, err := strconv.ParseInt(s.Word(i), 10, 32); err == nil && n >= 0 {
		return int(n)
	}
	return -1
}
