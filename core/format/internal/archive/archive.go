// Package archive unpacks gzip, zip and tar, and turns the sheets of an xlsx workbook into CSV.
// One limit covers all that a file expands to, however its archives nest.
//
// It uses none of the standard library's packages for these, to keep the download small.
package archive

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/format/internal/charset"
)

// The limits beside that of size.
const (
	maxMembers = 100
	maxDepth   = 3
)

// Member is a file from an archive, or a sheet.
type Member struct {
	// Name is empty for the content of a gzip file, which has no other members to be told from.
	Name  string
	Data  []byte
	Sheet bool
}

// Detect reports whether the bytes start as an archive does.
func Detect(data []byte) bool { return isGzip(data) || isZip(data) || isTar(data) }

func hasAt(data []byte, at int, magic string) bool {
	return at >= 0 && at+len(magic) <= len(data) && string(data[at:at+len(magic)]) == magic
}

func isGzip(data []byte) bool { return hasAt(data, 0, "\x1f\x8b") }
func isZip(data []byte) bool  { return hasAt(data, 0, "PK\x03\x04") || hasAt(data, 0, "PK\x05\x06") }
func isTar(data []byte) bool  { return hasAt(data, 257, "ustar\x00") || hasAt(data, 257, "ustar  \x00") }

// number reads a little-endian number, which is 0 beyond the end of the data. It stops at 2^48, so that sums cannot overflow.
//
//go:noinline
func number(data []byte, at, width int) (n int) {
	for i := at + width - 1; i >= at && at >= 0 && at+width <= len(data); i-- {
		n = min(n<<8|int(data[i]), 1<<48)
	}
	return n
}

// Contents is what an archive holds.
type Contents struct {
	Members []Member
	// Skipped names the members that are no data, going by their names, and the hidden sheets.
	Skipped []string

	limit, spent int
}

// Unpack opens an archive, and the archives in it. They may expand to limit bytes in all.
func Unpack(data []byte, limit int) (*Contents, error) {
	c := &Contents{limit: limit}
	return c, c.add(Member{Data: data}, 0)
}

func (c *Contents) add(m Member, depth int) error {
	switch {
	case m.Sheet || !Detect(m.Data):
		c.Members = append(c.Members, m)
		if len(c.Members) > maxMembers {
			return diag.Failf("the archive has more than the limit of %d files", maxMembers).WithHint("unpack it, and load the files that you need")
		}
		return nil
	case depth == maxDepth:
		return diag.Failf("the archives are nested deeper than the limit of %d levels", maxDepth).WithHint("unpack it first")
	case isGzip(m.Data):
		return c.addGzip(m, depth)
	case isZip(m.Data):
		return c.addZip(m, depth)
	}
	return c.addTar(m, depth)
}

// afford refuses more bytes than are left.
func (c *Contents) afford(size int) error {
	if size <= c.limit-c.spent {
		return nil
	}
	err := diag.Failf("the archive expands to more than the limit of %d MB", c.limit>>20)
	err.Limit = "file size"
	return err.WithHint("load a part of the graph")
}

func damaged(format string) error {
	return diag.Failf("the %s is damaged or cut short", format).WithHint("download or save it again")
}

// mostShrinking is the best ratio that deflate can reach.
const mostShrinking = 1032

func (c *Contents) addGzip(m Member, depth int) error {
	// The last four bytes give the size, unless the file was cut short or is several joined together.
	size := number(m.Data, len(m.Data)-4, 4)
	if size > mostShrinking*len(m.Data) {
		size = 0
	}
	if err := c.afford(size); err != nil {
		return err
	}
	out := make([]byte, 0, size)
	for data := m.Data; isGzip(data); {
		start := len(out)
		data = afterGzipHeader(data)
		longer, used, ok := inflate(out, data, c.limit-c.spent)
		if err := c.afford(len(longer)); err != nil {
			return err
		}
		if !ok || used+8 > len(data) || checksum(longer[start:]) != number(data, used, 4) {
			return damaged("gzip file")
		}
		out, data = longer, data[used+8:]
	}
	c.spent += len(out)
	return c.add(Member{Name: strings.TrimSuffix(m.Name, ".gz"), Data: out}, depth+1)
}

func afterGzipHeader(data []byte) []byte {
	const hasChecksum, hasExtra, hasName, hasComment = 2, 4, 8, 16
	flags, at := number(data, 3, 1), 10
	if flags&hasExtra != 0 {
		at += 2 + number(data, at, 2)
	}
	for text := hasName; text <= hasComment; text *= 2 {
		for ended := flags&text == 0; !ended; at++ {
			ended = number(data, at, 1) == 0
		}
	}
	return data[min(len(data), at+flags&hasChecksum):]
}

func (c *Contents) addTar(m Member, depth int) error {
	const block = 512
	text := func(field []byte) string {
		field, _, _ = bytes.Cut(field, []byte{0})
		return strings.TrimSpace(string(field))
	}
	for data := m.Data; len(data) >= block && data[0] != 0; {
		size, err := strconv.ParseUint(text(data[124:136]), 8, 31)
		if err != nil || int(size) > len(data)-block {
			return damaged("tar file")
		}
		if name := text(data[:100]); (data[156] == '0' || data[156] == 0) && c.wants(name) {
			if err := c.add(Member{Name: within(m.Name, name), Data: data[block : block+size]}, depth+1); err != nil {
				return err
			}
		}
		data = data[min(len(data), block+(int(size)+block-1)/block*block):]
	}
	return nil
}

func within(outer, name string) string {
	return strings.TrimPrefix(outer+"/"+charset.Mended(strings.TrimPrefix(name, "./")), "/")
}

// What comes with a data set, and is not data.
const (
	otherNames      = "readme license licence citation copying notice changelog meta."
	otherExtensions = "md html htm pdf png jpg jpeg gif svg doc docx rtf bib tex py r ipynb m mat clu vec gephi"
)

// wants reports whether a member may be a graph file, going by its name.
func (c *Contents) wants(path string) bool {
	name := strings.ToLower(path[strings.LastIndexAny(path, `/\`)+1:])
	if name == "" || name[0] == '.' || strings.HasPrefix(name, "~$") || name == "thumbs.db" { // a folder, or a system's own file
		return false
	}
	_, extension, _ := strings.Cut(name[cmp.Or(max(0, strings.LastIndexByte(name, '.')), len(name)):], ".")
	if slices.Contains(strings.Fields(otherExtensions), extension) ||
		slices.ContainsFunc(strings.Fields(otherNames), func(start string) bool { return strings.HasPrefix(name, start) }) && extension != "csv" {
		c.Skipped = append(c.Skipped, within("", path))
		return false
	}
	return true
}
