package core

import (
	"path"

	"gremlin-playground/core/format"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/script"
	"gremlin-playground/samples"
)

// Sample builds a graph for TinkerFactory. A large one is read from the host's files, if they hold it.
func (s *session) Sample(name string) (*graph.Graph, error) {
	if text, ok := samples.Graph(name); ok {
		builder := &session{Engine: s.Engine, library: s.Engine.library, budget: s.budget}
		outcome, err := script.Run(builder, text, script.Options{Graph: graph.New()})
		return outcome.Graph, err
	}
	var files []format.File
	for _, source := range samples.Sources(name) {
		data, ok := s.Host().Files[path.Base(source)]
		if !ok {
			return nil, samples.NotBuiltIn(name)
		}
		files = append(files, format.File{Name: path.Base(source), Data: data})
	}
	g := graph.New()
	_, err := format.Read(g, files)
	return g, err
}
