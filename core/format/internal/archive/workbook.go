package archive

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"time"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/format/internal/charset"
	"gremlin-playground/core/format/internal/xmlscan"
)

// workbook is an xlsx file on its way to CSV. Its first error ends all further reading.
type workbook struct {
	*Contents
	zip *zipFile
	err error

	strings []string
	// isDate says of each style of cell whether it shows a number as a date or a time.
	isDate []bool
	epoch  time.Time
}

// scan calls visit at each start tag of a part of the workbook, which may be missing.
func (w *workbook) scan(path string, visit func(s *xmlscan.Scanner)) {
	at := w.zip.find(path)
	if at < 0 || w.err != nil {
		return
	}
	var data []byte
	data, w.err = w.extract(w.zip, w.zip.entries[at])
	s := xmlscan.New(charset.Mended(string(data)))
	for token := s.Next(); token != xmlscan.Done && w.err == nil; token = s.Next() {
		if token == xmlscan.Start {
			visit(s)
		}
	}
	if s.Err != nil && w.err == nil {
		w.err = damaged("workbook")
	}
}

func (c *Contents) addWorkbook(name string, z *zipFile) error {
	w := &workbook{Contents: c, zip: z, epoch: time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)}
	paths, sharedStrings := map[string]string{}, ""
	w.scan("xl/_rels/workbook.xml.rels", func(s *xmlscan.Scanner) {
		path, absolute := strings.CutPrefix(s.Attr("Target"), "/")
		if !absolute {
			path = "xl/" + path
		}
		paths[s.Attr("Id")] = path
		if strings.HasSuffix(s.Attr("Type"), "/sharedStrings") {
			sharedStrings = path
		}
	})
	w.scan(sharedStrings, func(s *xmlscan.Scanner) {
		if s.Name == "si" {
			w.strings = append(w.strings, richText(s))
		}
	})
	w.readStyles()
	w.scan("xl/workbook.xml", func(s *xmlscan.Scanner) {
		switch sheet := within(name, s.Attr("name")); {
		case s.Attr("date1904") == "1" || s.Attr("date1904") == "true":
			w.epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
		case s.Name != "sheet":
		case cmp.Or(s.Attr("state"), "visible") != "visible":
			c.Skipped = append(c.Skipped, sheet)
		case z.find(paths[s.AttrInAnySpace("id")]) < 0:
			w.err = damaged("workbook")
		default:
			if csv := w.readSheet(paths[s.AttrInAnySpace("id")]); len(csv) > 0 && w.err == nil {
				c.spent += len(csv)
				w.err = c.add(Member{Name: sheet, Data: csv, Sheet: true}, 0)
			}
		}
	})
	return w.err
}

// richText joins the runs of a string, without the readings that Japanese workbooks add.
func richText(s *xmlscan.Scanner) string {
	var text []byte
	for s.Child() {
		switch s.Name {
		case "t":
			text = append(text, strings.ReplaceAll(s.Content(s.Skip), "_x000D_", "")...)
		case "r":
			text = append(text, richText(s)...)
		default:
			s.Skip()
		}
	}
	return string(text)
}

func (w *workbook) readStyles() {
	custom := map[string]bool{}
	w.scan("xl/styles.xml", func(s *xmlscan.Scanner) {
		if s.Name == "numFmt" {
			custom[s.Attr("numFmtId")] = showsDate(s.Attr("formatCode"))
		}
		for inList := s.Name == "cellXfs"; inList && s.Child(); s.Skip() {
			id, _ := strconv.Atoi(s.Attr("numFmtId"))
			w.isDate = append(w.isDate, id >= 14 && id <= 22 || custom[s.Attr("numFmtId")])
		}
	})
}

// showsDate looks for years, days or hours in a number format, outside its quotes and brackets.
func showsDate(code string) bool {
	var closer byte
	for i := 0; i < len(code); i++ {
		switch c := code[i]; {
		case closer != 0:
			if c == closer {
				closer = 0
			}
		case c == '"':
			closer = c
		case c == '[':
			closer = ']'
		case c == '\\' || c == '_' || c == '*':
			i++
		case strings.IndexByte("ydh", c|0x20) >= 0:
			return true
		}
	}
	return false
}

// readSheet returns the sheet as CSV with a line for each row, so that a message's line is the row's number.
func (w *workbook) readSheet(path string) (csv []byte) {
	const mostRows, mostColumns = 1 << 20, 1 << 14 // Excel's own limits
	row, written, column, filled := 0, 1, 0, 0
	w.scan(path, func(s *xmlscan.Scanner) {
		switch place := s.Attr("r"); s.Name {
		case "row":
			n, _ := strconv.Atoi(place)
			row, column, filled = max(n, row+1), 0, 1
		case "c":
			column = max(column+1, columnOf(place))
			text := w.readCell(s)
			if text == "" || w.err != nil {
				return
			}
			if row > mostRows || column > mostColumns || row == 0 {
				w.err = damaged("workbook")
				return
			}
			csv = append(csv, strings.Repeat("\n", row-written)+strings.Repeat(",", column-filled)...)
			text = strings.TrimSpace(text)
			if strings.ContainsAny(text, "\",\n\r") || len(text) > 1 && (text[0] == '#' || text[0] == '%') {
				text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
			}
			csv, written, filled = append(csv, text...), row, column
			w.err = w.afford(len(csv))
		}
	})
	return csv
}

// columnOf returns 3 for C7.
func columnOf(place string) (column int) {
	for i := 0; i < min(len(place), 4) && place[i]-'A' < 26; i++ {
		column = column*26 + int(place[i]-'A') + 1
	}
	return column
}

func (w *workbook) readCell(s *xmlscan.Scanner) (text string) {
	kind, place, formula, saved := s.Attr("t"), s.Attr("r"), false, false
	style, _ := strconv.ParseUint(s.Attr("s"), 10, 31)
	for s.Child() {
		switch s.Name {
		case "v":
			text = s.Content(s.Skip)
			saved = text != "" || kind == "str"
		case "is":
			text = richText(s)
		default:
			formula = formula || s.Name == "f"
			s.Skip()
		}
	}
	switch number, err := strconv.ParseFloat(text, 64); {
	case formula && !saved:
		w.err = diag.Failf("the formula in cell %.10s has no saved value", place).WithHint("open the workbook in a spreadsheet, and save it again")
	case text == "":
	case kind == "s":
		if err == nil && number >= 0 && number < float64(len(w.strings)) {
			return w.strings[int(number)]
		}
		w.err = damaged("workbook")
	case kind == "b":
		return strconv.FormatBool(text == "1")
	case kind != "" && kind != "n" || err != nil:
	case int(style) < len(w.isDate) && w.isDate[style] && number >= 0 && number < 3e6:
		return w.dateText(number)
	case math.Abs(number) < 1e15:
		return strconv.FormatFloat(number, 'f', -1, 64)
	}
	return text
}

// dateText writes a count of days as ISO 8601 does.
func (w *workbook) dateText(days float64) string {
	whole, part := math.Modf(days)
	moment := w.epoch.AddDate(0, 0, int(whole)).Add(time.Duration(math.Round(part*86400)) * time.Second)
	switch {
	case whole == 0:
		return moment.Format(time.TimeOnly)
	case part == 0:
		return moment.Format(time.DateOnly)
	}
	return moment.Format("2006-01-02T15:04:05")
}
