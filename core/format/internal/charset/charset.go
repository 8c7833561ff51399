// Package charset turns a file's bytes into UTF-8 text with \n line ends.
// It is the only place where graph files meet encodings.
package charset

import (
	"bytes"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
	"unsafe"

	"gremlin-playground/core/diag"
)

// Text is a decoded file.
type Text struct {
	// Content may share memory with the bytes that were decoded.
	Content string
	// Guess says what was assumed about an unmarked encoding, if anything was.
	Guess string
}

func failure(line int, msg, hint string) error {
	return &diag.Error{Line: line, Column: 1, Msg: msg, Hint: hint}
}

const saveAsUTF8 = `save it as UTF-8 (in a spreadsheet, "CSV UTF-8")`

// Decode reads UTF-8, UTF-16 and UTF-32, and falls back on Windows-1252.
func Decode(data []byte) (Text, error) {
	if err := refuseBinary(data); err != nil {
		return Text{}, err
	}
	var text Text
	if width, bigEndian := unitWidth(data); width > 1 {
		if len(data)%width != 0 {
			return Text{}, failure(1, "the file is UTF-16 or UTF-32 but ends in the middle of a character", saveAsUTF8)
		}
		text.Content = decodeWide(data, width, bigEndian)
	} else if utf8.Valid(data) {
		// A copy would double the memory that a large file needs.
		text.Content = unsafe.String(unsafe.SliceData(data), len(data))
	} else {
		var err error
		if text, err = decodeLegacy(data); err != nil {
			return Text{}, err
		}
	}
	text.Content = unifyLineEnds(strings.TrimLeft(text.Content, "\ufeff"))
	return text, nil
}

func refuseBinary(data []byte) error {
	for _, kind := range []struct{ magic, what, hint string }{
		{"\xd0\xcf\x11\xe0", "an Excel workbook in the old xls format, or one with a password", "save it as xlsx or as CSV"},
		{"7z\xbc\xaf", "a 7z archive", "unpack it first"},
		{"\xfd7zXZ", "compressed with xz", "unpack it first"},
		{"Rar!\x1a", "a RAR archive", "unpack it first"},
		{"BZh91AY", "compressed with bzip2", "unpack it first"},
		{"gio\x01", "in TinkerPop's binary Gryo format", "export the graph as GraphSON or GraphML"},
		{"PAR1\x15", "in the binary Parquet format", "export the table as CSV"},
		{"%PDF-", "a PDF document", "load a graph file such as GraphML, GraphSON or CSV"},
		{"\x89PNG", "a picture", "load a graph file such as GraphML, GraphSON or CSV"},
		{"\xff\xd8\xff", "a picture", "load a graph file such as GraphML, GraphSON or CSV"},
	} {
		if bytes.HasPrefix(data, []byte(kind.magic)) {
			return failure(1, "the file is not text: it is "+kind.what, kind.hint)
		}
	}
	return nil
}

// unitWidth finds the size of a code unit from the byte-order mark or, without
// one, from the zero bytes that ASCII characters have in UTF-16.
func unitWidth(data []byte) (width int, bigEndian bool) {
	head := string(data[:min(len(data), 256)])
	switch {
	case strings.HasPrefix(head, "\xff\xfe\x00\x00"):
		return 4, false
	case strings.HasPrefix(head, "\x00\x00\xfe\xff"):
		return 4, true
	case strings.HasPrefix(head, "\xff\xfe"):
		return 2, false
	case strings.HasPrefix(head, "\xfe\xff"):
		return 2, true
	}
	var zeros [2]int
	for i := range len(head) {
		if head[i] == 0 {
			zeros[i%2]++
		}
	}
	if most := max(zeros[0], zeros[1]); most > len(head)/4 && most > 4*min(zeros[0], zeros[1]) {
		return 2, zeros[0] > zeros[1]
	}
	return 1, false
}

func decodeWide(data []byte, width int, bigEndian bool) string {
	unit := func(at int) (r rune) {
		for i := range width {
			if bigEndian {
				r = r<<8 | rune(data[at+i])
			} else {
				r |= rune(data[at+i]) << (8 * i)
			}
		}
		return r
	}
	var out strings.Builder
	out.Grow(len(data) / width)
	for at := 0; at < len(data); at += width {
		r := unit(at)
		if utf16.IsSurrogate(r) && at+width < len(data) {
			if r = utf16.DecodeRune(r, unit(at+width)); r != utf8.RuneError {
				at += width
			}
		}
		out.WriteRune(r)
	}
	return out.String()
}

func unifyLineEnds(text string) string {
	if strings.IndexByte(text, '\r') < 0 {
		return text
	}
	var out strings.Builder
	out.Grow(len(text))
	for {
		line, rest, found := strings.Cut(text, "\r")
		out.WriteString(line)
		if !found {
			return out.String()
		}
		out.WriteByte('\n')
		text = strings.TrimPrefix(rest, "\n")
	}
}

// Mended puts U+FFFD for each byte that is not UTF-8. strings.ToValidUTF8 would add to the download.
func Mended(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	return string([]rune(text))
}
