package samples

import (
	"path"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/format"
)

// A Reader returns the content of one of the Sources of a large sample.
type Reader func(source string) ([]byte, error)

// Files returns the files of any sample. Those of a large one come from read, which may be nil.
func Files(name string, read Reader) (files []format.File, err error) {
	if script, ok := Graph(name); ok {
		return []format.File{{Name: name + ".gremlin", Data: []byte(script)}}, nil
	}
	for _, source := range Sources(name) {
		file := format.File{Name: path.Base(source)}
		if read != nil {
			file.Data, err = read(source)
		}
		if read == nil || err != nil {
			return nil, NotBuiltIn(name)
		}
		files = append(files, file)
	}
	if files == nil {
		return nil, NotBuiltIn(name)
	}
	return files, nil
}

// Explain improves on the error for a graph that was not found: it says where a large sample is, or which name is near.
func Explain(name string, err error) error {
	if Sources(name) != nil {
		return NotBuiltIn(name)
	}
	return diag.At(diag.Span{}, err).Suggest(name, AllNames())
}
