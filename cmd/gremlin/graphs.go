package main

import (
	"path"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/format"
	"gremlin-playground/internal/batch"
	"gremlin-playground/samples"
)

// graphFiles reads what -graph names: a file, or else a sample.
// A large sample's files are looked for where the build puts them, and in the current folder.
func graphFiles(name string) (files []format.File, err error) {
	file, err := batch.ReadFile(name)
	if err == nil {
		return []format.File{file}, nil
	}
	if script, ok := samples.Graph(name); ok {
		return []format.File{{Name: name + ".gremlin", Data: []byte(script)}}, nil
	}
	sources := samples.Sources(name)
	if sources == nil {
		return nil, diag.At(diag.Span{}, err).Suggest(name, samples.AllNames())
	}
	for _, source := range sources {
		if file, err = batch.ReadFile(source); err != nil {
			file, err = batch.ReadFile(path.Base(source))
		}
		if err != nil {
			return nil, samples.NotBuiltIn(name)
		}
		files = append(files, file)
	}
	return files, nil
}
