package format

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"gremlin-playground/core/graph"
)

// withRoles states for each file the roles that a preview has shown, as the page does.
func withRoles(files []File, parts []Part) []File {
	files = slices.Clone(files)
	for i := range files {
		files[i].Roles = ""
	}
	for _, part := range parts {
		files[part.File].Roles += part.Roles + ", part=" + strconv.Itoa(max(1, part.Number)) + ";"
	}
	return files
}

func checkPreviewedRoles(t *testing.T, files []File, want string) {
	t.Helper()
	outlook := Preview(files)
	if outlook.Err != nil {
		t.Fatalf("the files load, but their preview says %v", outlook.Err)
	}
	if len(outlook.Parts) == 0 {
		return
	}
	g := graph.New()
	if _, err := Read(g, withRoles(files, outlook.Parts)); err != nil || listing(g) != want {
		t.Fatalf("for\n%sthe roles in %+v give %v\n%s\nin place of\n%s", contents(files), outlook.Parts, err, listing(g), want)
	}
}

func TestPreviewedRolesGiveTheSameGraph(t *testing.T) {
	for _, c := range readCases(t) {
		if c.error == "" {
			t.Run(c.name, func(t *testing.T) { checkPreviewedRoles(t, c.files, c.graph) })
		}
	}
}

func texts(contents ...string) (files []File) {
	for i, text := range contents {
		files = append(files, File{Name: "file" + strconv.Itoa(i), Data: []byte(text)})
	}
	return files
}

func TestOnlyAGuessOrAWarningAsksForAPreview(t *testing.T) {
	for want, cases := range map[bool][][]File{
		false: {texts("source,target\na,b"), texts("id\na\nb", "source,target\na,b"), texts("~id\n1"), texts("digraph { a }"), texts("g.addV()"), texts("a b\nb c")},
		true:  {texts("x y\na b\nb c"), texts("payer,payee\na,b"), texts("id\na", "source,target\na,b"), texts("id,name\n1,a\n2,b", "source,target\na,b")},
	} {
		for _, files := range cases {
			if outlook := Preview(files); outlook.Guessed != want || outlook.Err != nil {
				t.Errorf("%s: got %+v", contents(files), outlook)
			}
		}
	}
}

func TestAPreviewShowsTheTableThatReadAsksAbout(t *testing.T) {
	files := texts("title,director,year,score\nUp,Ina,2009,8\nGo,Ina,1999,7\nIt,Jon,2017,7\n")
	if _, err := Read(graph.New(), files); err == nil {
		t.Fatal("Read chose between two readings")
	}
	outlook := Preview(files)
	part := outlook.Parts[0]
	if !outlook.Guessed || outlook.Report.Edges != 3 || len(outlook.Report.Warnings) != 1 ||
		strings.Join(part.Columns, " ") != "title director year score" || strings.Join(part.Rows[2], " ") != "It Jon 2017 7" {
		t.Errorf("got %+v", outlook)
	}
	if g := mustLoad(t, withRoles(files, outlook.Parts)...); g.EdgeCount() != 3 {
		t.Errorf("the roles %q give\n%s", part.Roles, listing(g))
	}
}

func TestAPreviewShowsATableThatDoesNotLoad(t *testing.T) {
	files := texts("a,b,c\nb,,a\n")
	files[0].Roles = "source=1, target=2"
	if outlook := Preview(files); outlook.Err == nil || len(outlook.Parts) != 1 || len(outlook.Parts[0].Rows) != 2 {
		t.Errorf("got %+v", outlook)
	}
}

// The graphs in testdata/reading1.txt are those of the first release, right or wrong. Links and saved work depend on them.
func TestReading1NeverChanges(t *testing.T) {
	for _, c := range casesIn(t, "testdata/reading1.txt") {
		for i := range c.files {
			c.files[i].Reading = 1
		}
		g := graph.New()
		if _, err := Read(g, c.files); err != nil || listing(g) != c.graph {
			t.Errorf("%s: got %v\n%s\nwant\n%s", c.name, err, listing(g), c.graph)
		}
	}
}

func TestALaterReadingIsRefused(t *testing.T) {
	_, err := Read(graph.New(), []File{{Name: "e.csv", Data: []byte("a,b"), Reading: Reading + 1}})
	if err == nil || !strings.Contains(err.Error(), "later version") {
		t.Errorf("got %v", err)
	}
}
