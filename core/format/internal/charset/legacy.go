package charset

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Windows-1252's characters from 0x80 to 0x9F. The rest are those of Latin-1.
const windows1252 = "€\x00‚ƒ„…†‡ˆ‰Š‹Œ\x00Ž\x00\x00‘’“”•–—˜™š›œ\x00žŸ"

// decodeLegacy reads bytes that are not UTF-8 as Windows-1252. Valid UTF-8
// among them is kept if it is the larger part, as in a file edited on two systems.
func decodeLegacy(data []byte) (Text, error) {
	count := survey(data)
	line := 1 + bytes.Count(data[:count.firstBad], []byte("\n"))
	if name := declaredEncoding(data); name != "" && !isWestern(name) {
		return Text{}, failure(line, "the file is in the encoding "+name+", which cannot be read", saveAsUTF8)
	}
	mixed := count.valid >= count.bad
	// Western text has its accents one or two at a time; other scripts have whole words of high bytes.
	if count.bad > 1 && count.inRuns*2 > count.high {
		return Text{}, notWestern(line)
	}
	high := []rune(windows1252)
	var out strings.Builder
	out.Grow(len(data) + 2*count.high)
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if data[i] >= utf8.RuneSelf && (size == 1 || !mixed) {
			if r, size = rune(data[i]), 1; r < 0xA0 {
				r = high[r-0x80]
			}
			if r == 0 {
				return Text{}, notWestern(line)
			}
		}
		out.WriteRune(r)
		i += size
	}
	guess := "the file is not UTF-8, so it was read as Windows-1252; check the accents on line " + strconv.Itoa(line)
	if mixed {
		guess = "some bytes are not UTF-8, so they were read as Windows-1252; the first is on line " + strconv.Itoa(line)
	}
	return Text{Content: out.String(), Guess: guess}, nil
}

func notWestern(line int) error {
	return failure(line, "the file's encoding is not UTF-8, UTF-16 or Windows-1252: it is binary, "+
		"or uses another code page, such as a Cyrillic or East Asian one", saveAsUTF8)
}

type byteSurvey struct {
	firstBad   int
	valid, bad int // multi-byte characters, and bytes that belong to none
	high       int // bytes above ASCII
	inRuns     int // those of them in runs of three or more that are not UTF-8
}

func survey(data []byte) byteSurvey {
	var count byteSurvey
	run, badBefore := 0, 0
	for i := 0; i <= len(data); {
		if i == len(data) || data[i] < utf8.RuneSelf {
			if run >= 3 && count.bad > badBefore {
				count.inRuns += run
			}
			run, badBefore = 0, count.bad
			i++
			continue
		}
		_, size := utf8.DecodeRune(data[i:])
		if size > 1 {
			count.valid++
		} else if count.bad++; count.bad == 1 {
			count.firstBad = i
		}
		run, count.high, i = run+size, count.high+size, i+size
	}
	return count
}

// declaredEncoding returns the encoding named in an XML declaration.
func declaredEncoding(data []byte) string {
	head, isXML := strings.CutPrefix(string(data[:min(len(data), 200)]), "<?xml")
	head, _, _ = strings.Cut(head, "?>")
	_, name, found := strings.Cut(head, "encoding")
	if !isXML || !found {
		return ""
	}
	name = strings.TrimLeft(name, ` ="'`)
	return name[:max(0, strings.IndexAny(name, `"'`))]
}

func isWestern(name string) bool {
	switch strings.ToLower(name) {
	case "utf-8", "utf8", "utf-16", "us-ascii", "ascii", "iso-8859-1", "iso8859-1", "latin1", "latin-1", "windows-1252", "cp1252":
		return true
	}
	return false
}
