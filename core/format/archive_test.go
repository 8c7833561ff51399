package format

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"strings"
	"testing"

	"gremlin-playground/core/format/internal/archive"
	"gremlin-playground/core/graph"
)

func gzipped(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	must(w.Write([]byte(text)))
	must(0, w.Close())
	return out.String()
}

// zipped takes names and contents by turns, as tarred does.
func zipped(method uint16, members ...string) string {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for i := 0; i < len(members); i += 2 {
		must(must(w.CreateHeader(&zip.FileHeader{Name: members[i], Method: method})).Write([]byte(members[i+1])))
	}
	must(0, w.Close())
	return out.String()
}

func tarred(members ...string) string {
	var out bytes.Buffer
	w := tar.NewWriter(&out)
	for i := 0; i < len(members); i += 2 {
		must(0, w.WriteHeader(&tar.Header{Name: members[i], Size: int64(len(members[i+1]))}))
		must(w.Write([]byte(members[i+1])))
	}
	must(0, w.Close())
	return out.String()
}

func workbook(people string) string {
	return zipped(zip.Store,
		"xl/workbook.xml", `<workbook><sheets><sheet name="People" r:id="a"/><sheet name="Ties" r:id="b"/>`+
			`<sheet name="Old" state="hidden" r:id="b"/><sheet name="Blank" r:id="c"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="a" Target="a.xml"/><Relationship Id="b" Target="/xl/b.xml"/>`+
			`<Relationship Id="c" Target="c.xml"/><Relationship Id="s" Type="x/sharedStrings" Target="s.xml"/></Relationships>`,
		"xl/s.xml", `<sst><si><t>name</t></si><si><r><t>Moss, </t></r><r><t>"Ina"</t></r><rPh><t>x</t></rPh></si><si><t>born</t></si>`+
			`<si><t>a;b;c</t></si><si><t>from</t></si><si><t>to</t></si></sst>`,
		"xl/styles.xml", `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.0 &quot;days&quot;;[Red]0"/></numFmts>`+
			`<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
		"xl/a.xml", "<worksheet><sheetData>"+people+"</sheetData></worksheet>",
		"xl/b.xml", `<worksheet><row><c t="s"><v>4</v></c><c t="s"><v>5</v></c></row><row><c t="s"><v>1</v></c><c t="s"><v>3</v></c></row></worksheet>`,
		"xl/c.xml", `<worksheet><row r="1"><c r="A1" s="1"/></row></worksheet>`)
}

const people = `<row r="2"><c r="A2" t="s"><v>0</v></c><c r="B2" t="s"><v>2</v></c><c r="C2" t="inlineStr"><is><t>ok</t></is></c>` +
	`<c r="D2" t="str"><f>"n"</f><v>n</v></c></row>` +
	`<row r="3"><c r="A3" t="s"><v>1</v></c><c r="B3" s="1"><v>45292</v></c><c r="D3"><v>1.234</v></c></row>` +
	`<row r="4"><c r="A4" t="s"><v>3</v></c><c r="C4" t="b"><v>1</v></c><c r="D4" s="0"><v>1E-3</v></c></row>`

const (
	twoPeople = "\"a\" vertex\n\"b\" vertex\na-edge->b"
	twoInGML  = `graph [ directed 1 node [ id "a" ] node [ id "b" ] edge [ source "a" target "b" ] ]`
	twoInCSV  = "source,target\na,b\n"
)

func archiveCases() []readCase {
	file := func(name, roles, data string) []File { return []File{{Name: name, Data: []byte(data), Roles: roles}} }
	copies := zipped(zip.Deflate, "g.gml", twoInGML, "g.txt", "A small graph, made up\nfor a test, and for fun\n", "g.dot", "digraph { c }")
	cut := gzipped(strings.Repeat(twoInCSV, 9))
	return []readCase{
		{name: "gzip", files: file("e.txt.gz", "", gzipped("a b")), graph: twoPeople},
		{name: "gzip in two members", files: file("e.gz", "", gzipped("source,target\n")+gzipped("a,b")), graph: twoPeople},
		{name: "roles for what is in a gzip file", files: file("e.gz", "source=2, target=1", gzipped("b a")), graph: twoPeople},
		{name: "tar in gzip", files: file("d.tgz", "", gzipped(tarred("d/README.d", "Read me", "d/out.d", "a b"))), graph: twoPeople, notes: "README.d"},
		{
			name:  "tables in a zip from a Mac",
			files: file("d.zip", "", zipped(zip.Deflate, "d/", "", "__MACOSX/d/._e.csv", "\x00\x05", "d/e.csv.gz", gzipped(twoInCSV), "d/v.csv", "id\na\nb")),
			graph: twoPeople,
		},
		{name: "one graph in several forms", files: file("g.zip", "", copies), graph: twoPeople, notes: "g.txt: it was skipped", warnings: "g.dot: it was skipped"},
		{name: "the form that the user asks for", files: file("g.zip", "part=g.dot, as=auto", copies), graph: `"c" vertex`, warnings: "g.gml: it was skipped"},
		{
			name: "a page of notes", files: file("d.zip", "", zipped(zip.Store, "e.csv", twoInCSV, "about.csv", "Made by,Ina\nMade in,Delft")),
			graph: twoPeople, warnings: "about.csv: it was skipped",
		},
		{name: "roles without a part", files: file("g.zip", "id=1", copies), error: "g.zip:1:1: the roles do not say which"},
		{name: "a fault in a member", files: file("d.zip", "", zipped(zip.Store, "v.csv", "id\na", "e.csv", twoInCSV+"b,\n")), error: "d.zip/e.csv:3:1: this edge has no target"},
		{name: "no graph", files: file("d.zip", "", zipped(zip.Store, "paper.pdf", "%PDF-")), error: "d.zip:1:1: the archive or workbook has no graph"},
		{name: "a changed byte", files: file("d.zip", "", strings.Replace(zipped(zip.Store, "e.csv", twoInCSV), "a,b", "a,c", 1)), error: "d.zip:1:1: the ZIP archive or workbook is damaged"},
		{name: "gzip cut short", files: file("e.gz", "", cut[:len(cut)-9]), error: "e.gz:1:1: the gzip file is damaged"},
		{name: "archives without end", files: file("e.gz", "", gzipped(gzipped(gzipped(gzipped("a b"))))), error: "e.gz:1:1: the archives are nested"},
		{
			name: "a workbook", files: file("w.xlsx", "", workbook(people)), notes: "Old",
			graph: `"Moss, \"Ina\"" vertex born="2024-01-01" n=1.234d name="Moss, \"Ina\""` + "\n" +
				`"a;b;c" vertex n=0.001d name="a;b;c" ok=true` + "\n" + `Moss, "Ina"-edge->a;b;c`,
		},
		{name: "a formula that was never worked out", files: file("w.xlsx", "", workbook(`<row><c r="A1"><f>1+1</f><v/></c></row>`)), error: "w.xlsx:1:1: the formula in cell A1"},
	}
}

func TestArchives(t *testing.T) {
	for _, c := range archiveCases() {
		t.Run(c.name, func(t *testing.T) {
			if c.check(t); c.error == "" {
				checkPreviewedRoles(t, c.files, c.graph)
			}
		})
	}
}

func TestTheLimitIsOnWhatAnArchiveExpandsTo(t *testing.T) {
	const limit = 1 << 20
	half := strings.Repeat("a b\n", limit/8+1)
	for name, data := range map[string]string{
		"a gzip file":                   gzipped(half + half),
		"a gzip file that says less":    gzipped(half+half) + gzipped("a b"),
		"members that are small alone":  zipped(zip.Deflate, "a", half, "b", half),
		"archives within an archive":    zipped(zip.Store, "a.gz", gzipped(half), "b.gz", gzipped(half)),
		"a workbook with far-off cells": workbook(strings.Repeat(`<row><c r="XFD1"><v>1</v></c></row>`, 100)),
	} {
		if _, err := archive.Unpack([]byte(data), limit); err == nil || !strings.Contains(err.Error(), "expands to more than the limit of 1 MB") {
			t.Errorf("%s: got %v", name, err)
		}
	}
	// This one is no deflate stream, so only the size that it declares can have refused it.
	declared := binary.LittleEndian.AppendUint32([]byte(gzipped("")[:10]+strings.Repeat("\xff", 1<<18)), MaxFileBytes+1)
	if _, err := Read(graph.New(), []File{{Name: "f", Data: declared}}); err == nil || !strings.Contains(err.Error(), "limit of 200 MB") {
		t.Errorf("got %v", err)
	}
}

func FuzzArchives(f *testing.F) {
	for _, c := range archiveCases() {
		f.Add(c.files[0].Data, []byte(nil), false)
	}
	f.Fuzz(checkAnyFiles)
}

// FuzzSheet gets past the checksums that stop FuzzArchives.
func FuzzSheet(f *testing.F) {
	f.Add(people)
	f.Fuzz(func(t *testing.T, rows string) { checkAnyFiles(t, []byte(workbook(rows)), nil, false) })
}
