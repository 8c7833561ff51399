// Package samples holds the built-in graphs, each as a Gremlin script that builds it, and the universal machine.
package samples

import (
	"embed"
	"strings"
)

//go:embed graphs/*.gremlin
var graphs embed.FS

//go:embed paper/universal.gremlin
var universalMachine string

// UniversalMachine returns the script that defines the Universal Gremlin Machine.
func UniversalMachine() string { return universalMachine }

// Graph returns the script that builds the named graph, such as "modern".
func Graph(name string) (script string, ok bool) {
	data, err := graphs.ReadFile("graphs/" + name + ".gremlin")
	return string(data), err == nil
}

// GraphNames lists the built-in graphs in alphabetical order.
func GraphNames() []string {
	entries, _ := graphs.ReadDir("graphs") // the folder is embedded, so this cannot fail
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = strings.TrimSuffix(entry.Name(), ".gremlin")
	}
	return names
}
