package session

import (
	"fmt"

	"gremlin-playground/core/format"
	"gremlin-playground/core/plan"
)

type exportArgs struct {
	// What is "graph" or "results".
	What, Format string
}

type exported struct {
	Files  []format.File
	Losses []string
}

func (s *session) export(args exportArgs) (exported, error) {
	if args.What == "graph" {
		files, err := format.Write(s.engine.Graph(), format.Format(args.Format))
		return exported{files, format.Losses(s.engine.Graph(), format.Format(args.Format))}, err
	}
	write := map[string]func([]plan.Result) ([]byte, error){"json": format.ResultsJSON, "csv": format.ResultsCSV}[args.Format]
	if write == nil {
		return exported{}, fmt.Errorf("results export as json or csv, not %q", args.Format)
	}
	data, err := write(s.results)
	return exported{Files: []format.File{{Name: "results." + args.Format, Data: data}}}, err
}
