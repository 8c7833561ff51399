package archive

import (
	"bytes"
	"slices"

	"gremlin-playground/core/diag"
)

const zipFormat = "ZIP archive or workbook"

// entry is one file as a zip's central directory describes it.
type entry struct {
	name                                          string
	flags, method, checksum, packed, size, offset int
}

type zipFile struct {
	data    []byte
	entries []entry
}

func openZip(data []byte) (*zipFile, error) {
	end := bytes.LastIndex(data, []byte("PK\x05\x06"))
	if end < 0 {
		return nil, damaged(zipFormat)
	}
	count, at := number(data, end+10, 2), number(data, end+16, 4)
	if hasAt(data, end-20, "PK\x06\x07") { // Zip64
		end = number(data, end-12, 8)
		count, at = number(data, end+32, 8), number(data, end+48, 8)
	}
	z := &zipFile{data: data}
	for range count {
		name := at + 46
		extra := name + number(data, at+28, 2)
		comment := extra + number(data, at+30, 2)
		if !hasAt(data, at, "PK\x01\x02") || comment > len(data) {
			return nil, damaged(zipFormat)
		}
		e := entry{
			name: string(data[name:extra]), flags: number(data, at+8, 2), method: number(data, at+10, 2), checksum: number(data, at+16, 4),
			packed: number(data, at+20, 4), size: number(data, at+24, 4), offset: number(data, at+42, 4),
		}
		e.widen(data[extra:comment])
		z.entries, at = append(z.entries, e), comment+number(data, at+32, 2)
	}
	return z, nil
}

// widen takes from Zip64's extra field the numbers that were too large for their own.
func (e *entry) widen(extra []byte) {
	for at := 0; at < len(extra); at += 4 + number(extra, at+2, 2) {
		if number(extra, at, 2) != 1 {
			continue
		}
		for _, field := range [...]*int{&e.size, &e.packed, &e.offset} {
			if *field == 1<<32-1 {
				*field, at = number(extra, at+4, 8), at+8
			}
		}
		return
	}
}

func (z *zipFile) find(name string) int {
	return slices.IndexFunc(z.entries, func(e entry) bool { return e.name == name })
}

func (c *Contents) extract(z *zipFile, e entry) ([]byte, error) {
	start := e.offset + 30 + number(z.data, e.offset+26, 2) + number(z.data, e.offset+28, 2)
	switch {
	case e.flags&1 != 0:
		return nil, diag.Failf("%.80q is protected by a password", e.name).WithHint("unpack it first")
	case e.method != 0 && e.method != 8:
		return nil, diag.Failf("%.80q is compressed by another method than deflate", e.name).WithHint("unpack it first")
	case !hasAt(z.data, e.offset, "PK\x03\x04") || start+e.packed > len(z.data) || e.size > mostShrinking*e.packed:
		return nil, damaged(zipFormat)
	}
	if err := c.afford(e.size); err != nil {
		return nil, err
	}
	data, ok := z.data[start:start+e.packed], true
	c.spent += e.size
	if e.method == 8 {
		data, _, ok = inflate(make([]byte, 0, e.size), data, e.size)
	}
	if !ok || len(data) != e.size || checksum(data) != e.checksum {
		return nil, damaged(zipFormat)
	}
	return data, nil
}

func (c *Contents) addZip(m Member, depth int) error {
	z, err := openZip(m.Data)
	switch {
	case err != nil:
		return err
	case z.find("xl/workbook.xml") >= 0:
		return c.addWorkbook(m.Name, z)
	case z.find("mimetype") >= 0 || z.find("[Content_Types].xml") >= 0:
		return diag.Failf("this is an office document, but not an xlsx workbook").WithHint("save the sheet as xlsx or as CSV")
	case z.find("Project_xml") >= 0:
		return diag.Failf("this is a Gephi project, which cannot be read").WithHint("in Gephi, export the graph as GEXF")
	}
	wanted := slices.DeleteFunc(z.entries, func(e entry) bool { return !c.wants(e.name) })
	size := 0
	for _, e := range wanted { // refuse before any work is done
		size += e.size
		if c.afford(size) != nil {
			return c.afford(size)
		}
	}
	for _, e := range wanted {
		data, err := c.extract(z, e)
		if err == nil {
			err = c.add(Member{Name: within(m.Name, e.name), Data: data}, depth+1)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
