package samples

import (
	_ "embed"
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/format/jsontext"
)

//go:embed downloads.json
var downloads string

// builtSite is the folder that the build writes.
const builtSite = "dist/"

// largeGraphs maps each sample that is other people's data, and so is not built in, to where its files are.
func largeGraphs() map[string][]string {
	large := map[string][]string{"airports": {builtSite + "samples/airports/airports.csv", builtSite + "samples/airports/routes.csv"}}
	list, _ := jsontext.Parse(downloads) // the file is embedded, and a test reads it
	for graph := range list.Items() {
		name := graph.Get("name").Text()
		for address := range graph.Get("files").Items() {
			large[name] = append(large[name], address.Text())
		}
	}
	return large
}

// AllNames lists every sample graph in alphabetical order: those that are built in, and the large ones.
func AllNames() []string {
	names := GraphNames()
	for name := range largeGraphs() {
		names = append(names, name)
	}
	slices.Sort(names)
	return names
}

// Sources returns the addresses, or the paths in a built project, of a large sample's files. It is nil for any other name.
func Sources(name string) []string { return largeGraphs()[name] }

// NotBuiltIn returns the error for a name that Graph does not know. For a large sample it says where the files are.
func NotBuiltIn(name string) *diag.Error {
	sources := Sources(name)
	if sources == nil {
		return diag.Failf("there is no sample graph %.80q", name).WithHint("the samples are %s", strings.Join(AllNames(), ", "))
	}
	return diag.Failf("the %s graph is not built in", name).WithHint("get it from %s, and load it as you would any file", strings.Join(sources, " and "))
}

// WantedBy returns the name of the large sample that an error of NotBuiltIn is about, or "".
func WantedBy(err error) string {
	if err == nil {
		return ""
	}
	for name := range largeGraphs() {
		if strings.Contains(err.Error(), NotBuiltIn(name).Msg) {
			return name
		}
	}
	return ""
}
